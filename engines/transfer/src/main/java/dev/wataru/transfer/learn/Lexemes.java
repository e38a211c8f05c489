package dev.wataru.transfer.learn;

import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.graph.Simplifications;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A grammar's lexicon as a map from spellings to tokens: predicates, with their constants. */
public final class Lexemes {
  private final Map<String, List<String>> tokens = new HashMap<>();
  private final Function<String, Set<String>> stems;
  private final String space;
  private final Map<String, List<String>> inflected = new HashMap<>();

  /**
   * Indexes the entries that have one predicate besides any quantifier.
   *
   * @param stems gives a form and each stem that it could come from
   * @param spaced whether the language puts spaces between words
   */
  public Lexemes(Grammar grammar, Function<String, Set<String>> stems, boolean spaced) {
    this.stems = stems;
    this.space = spaced ? " " : "";
    for (Entry entry : grammar.lexicon().entries()) {
      List<String> predicates =
          entry.predicates().stream()
              .map(type -> Predicates.normalize(grammar.geometry().types.name(type)))
              .filter(predicate -> !predicate.endsWith("_q"))
              .toList();
      if (!entry.generic() && predicates.size() == 1) {
        String constant = entry.constant().isEmpty() ? null : entry.constant();
        String token =
            Simplifications.token(
                new Node(predicates.get(0), null, Map.of(), constant, null, null));
        List<String> known =
            tokens.computeIfAbsent(spelling(entry.words()), key -> new ArrayList<>(1));
        if (!known.contains(token)) {
          known.add(token);
        }
      }
    }
  }

  private String spelling(List<String> words) {
    return String.join(space, words).toLowerCase(Locale.ROOT);
  }

  /**
   * The ways to read a phrase: as one entry, or else word by word. A reading has, for each entry,
   * the tokens that it may be. A second word may also be the sense of the first, as in {@code
   * _give_v_up}.
   *
   * @param inflects whether the words are from running text
   */
  List<List<List<String>>> readings(List<String> words, boolean inflects) {
    List<String> whole = lookUp(spelling(words), inflects);
    if (whole.isEmpty() && words.size() == 2) {
      whole =
          lookUp(spelling(words.subList(0, 1)), inflects).stream()
              .filter(token -> token.endsWith("_" + words.get(1)))
              .toList();
    }
    if (!whole.isEmpty()) {
      return List.of(List.of(whole));
    }
    if (words.size() > 1) {
      return List.of(
          words.stream().map(word -> lookUp(spelling(List.of(word)), inflects)).toList());
    }
    // Without spaces, an unknown word may be two that are known. One character alone is seldom a
    // word.
    String word = spelling(words);
    return IntStream.range(2, space.isEmpty() ? word.length() - 1 : 0)
        .mapToObj(
            cut ->
                List.of(lookUp(word.substring(0, cut), false), lookUp(word.substring(cut), false)))
        .filter(parts -> !parts.contains(List.of()))
        .toList();
  }

  private List<String> lookUp(String form, boolean inflects) {
    return inflects
        ? inflected.computeIfAbsent(
            form,
            key ->
                stems.apply(key).stream()
                    .sorted()
                    .flatMap(stem -> lookUp(stem, false).stream())
                    .distinct()
                    .toList())
        : tokens.getOrDefault(form, List.of());
  }
}
