/** The packed chart and its unpacking, which the parser and the generator share. */
@NullMarked
package dev.wataru.hpsg.chart;

import org.jspecify.annotations.NullMarked;
