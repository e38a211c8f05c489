package dev.wataru.api;

import java.util.List;

/**
 * The rules of one engine in one pack version, indexed by anchor: a predicate or word that a rule
 * cannot apply without.
 */
@FunctionalInterface
public interface RuleStore {
  /** The anchor of rules that have none, and so must be tried on every sentence. */
  String UNANCHORED = "";

  /**
   * The encoded rules under an anchor: layer by layer, each in the order in which its rules were
   * added.
   */
  List<byte[]> rules(String anchor);
}
