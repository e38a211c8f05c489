package dev.wataru.phrase;

import dev.wataru.api.Correction;
import dev.wataru.statistics.WordLinks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The approved translations as a memory. They were not trained on, so the lexicon links them. */
final class ApprovedMemory {
  /** The least product of both probabilities for which two words are linked. */
  private static final double LEAST_LINK = 1e-4;

  private ApprovedMemory() {}

  static Memory of(List<Correction.Approved> approved, Model model) {
    List<Correction.Approved> kept = new ArrayList<>();
    List<List<String>> sources = new ArrayList<>();
    for (Correction.Approved pair : approved) {
      List<String> source = Word.forms(model.languages().source().words(pair.source()));
      if (source.size() <= Memory.MAX_WORDS) {
        kept.add(pair);
        sources.add(source);
      }
    }
    return Memory.of(
        sources,
        n -> {
          List<String> target = model.targetWords(kept.get(n).target());
          return new Example(
              kept.get(n).origin().toString(),
              sources.get(n),
              target,
              links(sources.get(n), target, model));
        });
  }

  /** Competitive linking (Melamed 2000): the strongest pairs first, each word at most once. */
  private static WordLinks links(List<String> source, List<String> target, Model model) {
    record Link(int source, int target, double strength) {}
    List<Link> possible = new ArrayList<>();
    for (int i = 0; i < source.size(); i++) {
      int from = model.table().sources().id(source.get(i));
      for (int j = 0; j < target.size(); j++) {
        int to = model.table().targets().id(target.get(j));
        double strength =
            source.get(i).equalsIgnoreCase(target.get(j))
                ? 1
                : model.lexicon().targetGivenSource(from, to)
                    * model.lexicon().sourceGivenTarget(from, to);
        if (strength >= LEAST_LINK) {
          possible.add(new Link(i, j, strength));
        }
      }
    }
    Map<Integer, Integer> partners = new HashMap<>();
    for (Link link : Best.of(possible.stream(), Link::strength, possible.size())) {
      if (!partners.containsValue(link.target)) {
        partners.putIfAbsent(link.source, link.target);
      }
    }
    return WordLinks.of(source.size(), target.size(), (i, j) -> partners.getOrDefault(i, -1) == j);
  }
}
