/** Derivation trees, and the log-linear models that rank them. */
@NullMarked
package dev.wataru.hpsg.rank;

import org.jspecify.annotations.NullMarked;
