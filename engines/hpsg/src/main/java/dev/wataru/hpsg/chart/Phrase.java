package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.grammar.Rule;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An edge as one sees it from outside its chart.
 *
 * @param cover the tokens or predications that it covers, by their places; not to be changed
 * @param dag its structure under the packing restrictor
 * @param check the quick-check vector of that
 * @param slots the rule slots that it could fill
 * @param weight how far-fetched it is: the number of nodes in its tree, and more for generic
 *     entries
 */
public record Phrase(
    BitSet cover,
    Dag dag,
    long[] check,
    BitSet slots,
    @Nullable Word word,
    @Nullable Rule rule,
    List<Phrase> daughters,
    int weight) {

  /** Its last rule, or else its entry. */
  public String name() {
    Rule last = word == null ? rule : word.rule();
    return last != null ? last.name : Objects.requireNonNull(word).entry().name();
  }

  /** Its words, with spaces between. */
  public String text() {
    return word != null
        ? String.join(" ", word.forms())
        : daughters.stream().map(Phrase::text).collect(Collectors.joining(" "));
  }
}
