package dev.wataru.phrase;

import dev.wataru.api.Correctable;
import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Term;
import dev.wataru.api.PartOfSpeech;
import dev.wataru.semantics.SourceException;
import java.util.List;
import java.util.function.Consumer;

/** An engine with no grammar, which takes any term but no transfer rule. */
interface TakesTerms extends Correctable {
  String NO_RULES = "this pack's first engine takes terms and sentences, but no rules";

  @Override
  default List<Correction.Rule> readRules(String file, String text) {
    throw new SourceException(file, NO_RULES);
  }

  @Override
  default void check(List<Correction.Rule> rules, Consumer<String> warnings) {
    if (!rules.isEmpty()) {
      throw rules.get(0).origin().fault(NO_RULES);
    }
  }

  @Override
  default Term check(Term term) {
    PartOfSpeech kind = term.partOfSpeech();
    if (kind == null) {
      boolean verb = term.source().endsWith("する") || term.target().startsWith("to ");
      boolean name = Character.isUpperCase(term.target().codePointAt(0));
      kind = verb ? PartOfSpeech.VERB : name ? PartOfSpeech.NAME : PartOfSpeech.NOUN;
    }
    return new Term(term.source(), term.target(), kind, term.origin());
  }
}
