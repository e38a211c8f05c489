/** From tokens to ranked readings: token mapping, lexical analysis and chart parsing. */
@NullMarked
package dev.wataru.hpsg.parse;

import org.jspecify.annotations.NullMarked;
