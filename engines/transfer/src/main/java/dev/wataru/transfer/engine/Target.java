package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Fluency;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Semi;
import dev.wataru.statistics.NgramModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The target grammar. Thread-safe. */
final class Target {
  /** Answers of {@link #knows} that are kept. Words made up from the input have no end. */
  private static final int REMEMBERED = 1 << 16;

  private final Generator generator;
  private final Grammar grammar;
  private final Opened<Parser> parser;
  private final @Nullable NgramModel ngrams;
  private final Map<String, Boolean> known = new ConcurrentHashMap<>();

  Target(RankedGrammar ranked) {
    grammar = ranked.grammar();
    ngrams = ranked.models().ngrams();
    generator = new Generator(ranked.grammar(), ranked.models());
    parser = new Opened<>(() -> new Parser(ranked.grammar(), ranked.models()));
  }

  Readings parse(String sentence, Budget budget) {
    return parser.get().parse(sentence, budget);
  }

  Optional<Semi> semi() {
    return grammar.companions().semi();
  }

  /** Whether some entry or rule could express a predicate. */
  boolean knows(String predicate) {
    if (known.size() >= REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(predicate, generator::knows);
  }

  /**
   * Whether a realization's index has the given properties as the hypothesis's does. A grammar may
   * hand the index to a negation or an auxiliary, where the generator does not enforce them.
   */
  boolean agrees(List<String> properties, Mrs hypothesis, Mrs realization) {
    for (String property : properties) {
      String wanted = ofIndex(property, hypothesis);
      String found = ofIndex(property, realization);
      if (wanted != null
          && found != null
          && !wanted.equals(found)
          && semi().filter(semi -> semi.values().compatible(wanted, found)).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable String ofIndex(String property, Mrs mrs) {
    String index = mrs.index();
    return index == null ? null : mrs.propertiesOf(index).get(property);
  }

  /** A realization's score, and the n-gram model's part of it, so that each can have its weight. */
  Map<String, Double> features(Realization realization) {
    return ngrams == null
        ? Map.of("realize.score", realization.score())
        : Map.of(
            "realize.score",
            realization.score(),
            "realize.fluency",
            Fluency.of(realization.text(), ngrams));
  }

  /** The sentences that have every predication and every link of a hypothesis. */
  Realizations generate(Mrs hypothesis, Budget budget) {
    return generator.generate(hypothesis, Fidelity.LINKS, budget);
  }
}
