/** The text formats of MRS, DMRS and EDS. Uses the semantics package and a JSON library. */
@NullMarked
package dev.wataru.semantics.codec;

import org.jspecify.annotations.NullMarked;
