/** Runs of a grammar over a test suite, kept as [incr tsdb()] profiles, and their comparison. */
@NullMarked
package dev.wataru.lab.process;

import org.jspecify.annotations.NullMarked;
