/** Types, feature structures and unification. The hot loops of the engine are walled in here. */
@NullMarked
package dev.wataru.hpsg.fs;

import org.jspecify.annotations.NullMarked;
