/** From an MRS to ranked sentences: lexical look-up, chart generation and spelling. */
@NullMarked
package dev.wataru.hpsg.generate;

import org.jspecify.annotations.NullMarked;
