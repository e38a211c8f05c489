package dev.wataru.phrase;

import java.util.ArrayList;
import java.util.List;

/**
 * How an example's source differs from a sentence, by an edit distance in which a word costs more
 * the more often it is translated.
 *
 * @param similarity 1 less the distance over the cost of the dearer sentence
 */
record Match(Example example, double distance, double similarity, List<Difference> differences) {
  /** What even a word that is never translated costs. */
  private static final float LEAST_COST = 0.25f;

  private static final int MOST = 6;
  private static final double LEAST_SIMILARITY = 0.3;

  /**
   * The example's words from {@code oldFrom} stand where the sentence has those from {@code from}.
   */
  record Difference(int oldFrom, int oldTo, int from, int to) {}

  /** The nearest matches, best first. Of equals, those of the earlier memory come first. */
  static List<Match> find(List<Word> words, List<Memory> memories, Model model) {
    if (words.size() > Memory.MAX_WORDS) {
      return List.of();
    }
    List<String> forms = Word.forms(words);
    float[] costs = costs(forms, model);
    return Best.of(
        memories.stream()
            .flatMap(memory -> memory.shortlist(forms).stream())
            .map(example -> of(example, costs(example.source(), model), forms, costs))
            .filter(match -> match.similarity >= LEAST_SIMILARITY),
        Match::similarity,
        MOST);
  }

  private static float[] costs(List<String> words, Model model) {
    float[] costs = new float[words.size()];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = LEAST_COST + model.linkRate(words.get(i));
    }
    return costs;
  }

  private static Match of(Example example, float[] oldCosts, List<String> words, float[] costs) {
    List<String> old = example.source();
    float[][] rest = new float[old.size() + 1][words.size() + 1];
    for (int i = old.size(); i >= 0; i--) {
      for (int k = words.size(); k >= 0; k--) {
        float least = i == old.size() && k == words.size() ? 0 : Float.MAX_VALUE;
        least = i < old.size() ? Math.min(least, oldCosts[i] + rest[i + 1][k]) : least;
        least = k < words.size() ? Math.min(least, costs[k] + rest[i][k + 1]) : least;
        if (i < old.size() && k < words.size()) {
          float change = old.get(i).equals(words.get(k)) ? 0 : Math.max(oldCosts[i], costs[k]);
          least = Math.min(least, change + rest[i + 1][k + 1]);
        }
        rest[i][k] = least;
      }
    }
    List<Difference> differences = new ArrayList<>();
    int oldFrom = 0;
    int from = 0;
    for (int i = 0, k = 0; i <= old.size() && k <= words.size(); ) {
      boolean both = i < old.size() && k < words.size();
      if (both ? old.get(i).equals(words.get(k)) : i == old.size() && k == words.size()) {
        if (i > oldFrom || k > from) {
          differences.add(new Difference(oldFrom, i, from, k));
        }
        oldFrom = ++i;
        from = ++k;
      } else if (i < old.size() && rest[i][k] == oldCosts[i] + rest[i + 1][k]) {
        i++;
      } else if (!both || rest[i][k] == costs[k] + rest[i][k + 1]) {
        k++;
      } else {
        i++;
        k++;
      }
    }
    float whole = Math.max(sum(oldCosts), sum(costs));
    return new Match(example, rest[0][0], 1 - rest[0][0] / whole, differences);
  }

  private static float sum(float[] costs) {
    float sum = 0;
    for (float cost : costs) {
      sum += cost;
    }
    return sum;
  }

  /** The place in the sentence of a word of the example, or -1 if it differs. */
  int place(int oldPlace) {
    int shift = 0;
    for (Difference difference : differences) {
      if (oldPlace >= difference.oldTo) {
        shift = difference.to - difference.oldTo;
      } else if (oldPlace >= difference.oldFrom) {
        return -1;
      }
    }
    return oldPlace + shift;
  }
}
