/** Models that keep unlikely words and rule applications out of the chart. */
@NullMarked
package dev.wataru.hpsg.prune;

import org.jspecify.annotations.NullMarked;
