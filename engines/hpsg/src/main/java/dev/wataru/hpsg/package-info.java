/**
 * An HPSG processor for DELPH-IN grammars. It knows no particular grammar, and uses only the
 * semantics and engine API modules.
 */
@NullMarked
package dev.wataru.hpsg;

import org.jspecify.annotations.NullMarked;
