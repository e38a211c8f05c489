package dev.wataru.transfer.engine;

import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * What a translation must keep of a meaning.
 *
 * @param participants for a content word and one of its roles, the word that fills it. Senses are
 *     left out, and a word with no lemma, such as a pronoun, is told by some properties
 */
record Gist(boolean negated, boolean question, Map<List<String>, String> participants) {
  static Gist of(Mrs mrs, Predicate<String> negations, MrsSettings settings) {
    Map<String, String> words = new HashMap<>();
    for (Ep ep : mrs.rels()) {
      String variable = ep.arg0();
      if (variable != null && !ep.isQuantifier() && Mrs.sortOf(variable).equals("x")) {
        words.putIfAbsent(variable, word(ep, mrs.propertiesOf(variable), settings));
      }
    }
    Map<List<String>, String> participants = new HashMap<>();
    for (Ep ep : mrs.rels().stream().filter(settings::isContent).toList()) {
      ep.args()
          .forEach(
              (role, variable) -> {
                String filler = words.get(variable);
                if (filler != null && !variable.equals(ep.arg0())) {
                  participants.put(List.of(word(ep, Map.of(), settings), role), filler);
                }
              });
    }
    return new Gist(
        mrs.rels().stream().map(Ep::predicate).anyMatch(negations),
        settings.isQuestion(mrs),
        participants);
  }

  private static String word(Ep ep, Map<String, String> properties, MrsSettings settings) {
    String predicate = Predicates.normalize(ep.predicate());
    int end = predicate.indexOf('_', 1);
    if (ep.carg() != null || (predicate.startsWith("_") && end > 0)) {
      return Objects.requireNonNullElseGet(ep.carg(), () -> predicate.substring(1, end));
    }
    return predicate + settings.identifying.stream().map(properties::get).toList();
  }

  /** How many of this gist's participants another has in the same role of the same word. */
  long kept(Gist other) {
    return participants.entrySet().stream().filter(other.participants.entrySet()::contains).count();
  }

  /** How many of those roles another gives to someone else. */
  long changed(Gist other) {
    return participants.keySet().stream().filter(other.participants::containsKey).count()
        - kept(other);
  }
}
