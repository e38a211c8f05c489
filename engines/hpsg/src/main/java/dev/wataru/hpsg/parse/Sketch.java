package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Rule;
import org.jspecify.annotations.Nullable;

/** An entry with lexical rules that are known to apply to it: a word without its structure. */
final class Sketch {
  final Entry entry;

  /** The last rule, and what it applies to; both null for the bare entry. */
  final @Nullable Rule rule;

  final @Nullable Sketch inner;

  /** The names of the rules from the last to the first, each before a space. */
  final String rules;

  /** The types that the structure has at the paths of the chart dependencies. */
  final int[] dependencies;

  Sketch(Entry entry, @Nullable Rule rule, @Nullable Sketch inner, int[] dependencies) {
    this.entry = entry;
    this.rule = rule;
    this.inner = inner;
    this.dependencies = dependencies;
    rules = rule == null || inner == null ? "" : (rule.name + " " + inner.rules).intern();
  }
}
