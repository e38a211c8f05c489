/** Microbenchmarks of the HPSG engine's inner loops. They are no part of the product. */
@NullMarked
package dev.wataru.jmh;

import org.jspecify.annotations.NullMarked;
