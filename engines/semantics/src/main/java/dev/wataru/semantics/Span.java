package dev.wataru.semantics;

/**
 * The characters {@code from} (inclusive) to {@code to} (exclusive) of a sentence, counted in code
 * points.
 */
public record Span(int from, int to) {}
