package dev.wataru.semantics;

/**
 * A handle constraint such as {@code h1 qeq h2}, or an individual one such as {@code e2 topic x4}.
 */
public record Constraint(String left, String relation, String right) {}
