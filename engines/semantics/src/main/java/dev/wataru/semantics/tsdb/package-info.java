/** The test-suite profiles of [incr tsdb()]: their schema, and reading and writing their tables. */
@NullMarked
package dev.wataru.semantics.tsdb;

import org.jspecify.annotations.NullMarked;
