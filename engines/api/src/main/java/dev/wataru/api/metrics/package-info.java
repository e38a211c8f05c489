/** Scores of a translation against references, from 0 to 100. Uses only the JDK. */
@NullMarked
package dev.wataru.api.metrics;

import org.jspecify.annotations.NullMarked;
