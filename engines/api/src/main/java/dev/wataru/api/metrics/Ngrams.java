package dev.wataru.api.metrics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Bags of n-grams. */
final class Ngrams {
  private Ngrams() {}

  static Map<List<String>, Integer> count(List<String> tokens, int order) {
    Map<List<String>, Integer> counts = new HashMap<>();
    for (int i = 0; i + order <= tokens.size(); i++) {
      counts.merge(tokens.subList(i, i + order), 1, Integer::sum);
    }
    return counts;
  }

  /** The size of the intersection of two bags. */
  static int overlap(Map<List<String>, Integer> a, Map<List<String>, Integer> b) {
    int shared = 0;
    for (Map.Entry<List<String>, Integer> entry : a.entrySet()) {
      shared += Math.min(entry.getValue(), b.getOrDefault(entry.getKey(), 0));
    }
    return shared;
  }

  /** How many n-grams a sequence has. */
  static int total(List<String> tokens, int order) {
    return Math.max(0, tokens.size() - order + 1);
  }
}
