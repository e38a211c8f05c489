package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.grammar.Rule;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a finished chart holds, for saying why it gave no result.
 *
 * @param phrases the edges that are not packed into another, from small to large
 * @param rules the rules that it had, each with the predications that it adds
 * @param size the number of tokens or predications of the input
 * @param strings the strings of the input
 */
public record Remains(
    Chart.Setup setup, List<Phrase> phrases, Map<Rule, BitSet> rules, int size, Strings strings) {

  private static final int GENERIC_WEIGHT = 4;

  /** The phrases of some cells, each of which is given with what it covers. */
  static List<Phrase> phrases(Map<Cell, BitSet> cells) {
    Map<Edge, Phrase> made = new IdentityHashMap<>();
    return cells.keySet().stream()
        .flatMap(cell -> cell.edges().stream())
        .map(edge -> phrase(edge, cells, made))
        .toList();
  }

  private static Phrase phrase(Edge edge, Map<Cell, BitSet> cells, Map<Edge, Phrase> made) {
    Phrase phrase = made.get(edge);
    if (phrase == null) {
      List<Phrase> below =
          Stream.of(edge.daughters).map(each -> phrase(each, cells, made)).toList();
      int weight =
          1
              + (edge.word != null
                  ? edge.word.ruleCount() + (edge.word.entry().generic() ? GENERIC_WEIGHT : 0)
                  : below.stream().mapToInt(Phrase::weight).sum());
      BitSet cover = Objects.requireNonNull(cells.get(edge.cell));
      phrase =
          new Phrase(cover, edge.dag, edge.check, edge.slots, edge.word, edge.rule, below, weight);
      made.put(edge, phrase);
    }
    return phrase;
  }

  /** The phrases that cover the whole input, simplest first. */
  public List<Phrase> whole() {
    return phrases.stream()
        .filter(phrase -> phrase.cover().cardinality() == size)
        .sorted(Comparator.comparingInt(Phrase::weight))
        .toList();
  }
}
