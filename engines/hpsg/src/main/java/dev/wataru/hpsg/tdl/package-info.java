/** Reads a grammar's source: its configuration and its TDL. Knows nothing of unification. */
@NullMarked
package dev.wataru.hpsg.tdl;

import org.jspecify.annotations.NullMarked;
