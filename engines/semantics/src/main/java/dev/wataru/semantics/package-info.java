/** Meaning representations and their operations. Uses no other part of Wataru. */
@NullMarked
package dev.wataru.semantics;

import org.jspecify.annotations.NullMarked;
