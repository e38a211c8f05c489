/** What a translation engine implements and what it is given. Uses only the semantics module. */
@NullMarked
package dev.wataru.api;

import org.jspecify.annotations.NullMarked;
