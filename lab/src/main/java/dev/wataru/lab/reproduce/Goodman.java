package dev.wataru.lab.reproduce;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Engine;
import dev.wataru.api.RuleStore;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.lab.evaluate.Item;
import dev.wataru.packs.PackSpec;
import dev.wataru.transfer.engine.Experiment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The transfer systems of Goodman (2018, chapters 9 and 10), on one set of parsed sentences. */
public final class Goodman {
  public static final String CORE = "core";
  private static final String TEMPLATES = "H&B";

  /** The highest order of each series in tables 9.7 and 9.13. */
  private static final int MAX_ORDER = 6;

  private static final int MAX_LPA_SINGLE = 3;

  /** Tables 10.4 and 10.6: all 4,500 development sentences. */
  private static final Map<String, Figures> PUBLISHED =
      Map.of(
          TEMPLATES,
          new Figures(22.1, 13.0, 10.52, 24.09),
          "LPA-S2",
          new Figures(35.7, 16.2, 11.45, 23.81),
          "LPA-M2",
          new Figures(28.3, 11.2, 11.21, 25.46),
          "LPA-P2",
          new Figures(39.5, 12.2, 11.26, 23.20),
          "LPA-O2",
          new Figures(33.0, 14.2, 11.14, 23.08),
          "SGA-S2",
          new Figures(31.9, 12.3, 10.56, 23.94),
          "SGA-M2",
          new Figures(24.5, 11.4, 10.76, 23.83),
          "SGA-P2",
          new Figures(34.4, 10.0, 10.24, 23.86),
          "SGA-O5",
          new Figures(25.9, 10.7, 11.15, 25.49));

  public static final double PUBLISHED_PARSED = 79.4;

  private final Experiment experiment;
  private final PackSpec spec;
  private final List<Parsed> sentences;

  /**
   * Percentages of all sentences, and lower-cased BLEU on those that are translated.
   *
   * @param first the BLEU of each sentence's first translation
   * @param oracle that of its best one
   */
  public record Figures(double transferred, double translated, double first, double oracle) {}

  /** What a system did, with the number of rules that it learned. */
  public record Result(int rules, Figures figures) {}

  private record Parsed(List<Candidate> parses, List<String> references) {}

  private record Outcome(boolean transferred, List<String> translations, List<String> references) {}

  /** Parses the sentences, once for all systems. */
  public Goodman(Experiment experiment, PackSpec spec, List<Item> items) {
    this.experiment = experiment;
    this.spec = spec;
    sentences =
        items.parallelStream()
            .map(
                item ->
                    new Parsed(
                        whole(
                            experiment
                                .engine()
                                .parse(
                                    item.source(), spec.fanOut(), budget(spec.budgets().parse()))),
                        item.references().stream().map(Goodman::lower).toList()))
            .toList();
  }

  /** The core rules alone, the templates, and each configuration of the thesis. */
  public static List<String> systems() {
    List<String> names = new ArrayList<>(List.of(CORE, TEMPLATES));
    for (String method : List.of("LPA", "SGA")) {
      for (String series : List.of("S", "M", "P", "O")) {
        boolean single = series.equals("S");
        IntStream.rangeClosed(
                single ? 1 : 2, single && method.equals("LPA") ? MAX_LPA_SINGLE : MAX_ORDER)
            .forEach(order -> names.add(method + "-" + series + order));
      }
    }
    return names;
  }

  public static Optional<Figures> published(String system) {
    return Optional.ofNullable(PUBLISHED.get(system));
  }

  /** The percentage of the sentences that parse. */
  public double parsed() {
    return share(sentences.stream().filter(each -> !each.parses().isEmpty()).count());
  }

  /** The benchmark of the rule store, on the sentences that parse. */
  public StoreSize storeSize() {
    return new StoreSize(
        experiment,
        spec,
        sentences.stream().map(Parsed::parses).filter(each -> !each.isEmpty()).toList());
  }

  /** Learns the rules of one of the {@link #systems}, and translates with them. */
  public Result run(String system) throws IOException {
    Experiment.Rules rules = rules(system);
    List<Outcome> outcomes =
        sentences.parallelStream().map(each -> translate(each, rules.store())).toList();
    List<Outcome> translated =
        outcomes.stream().filter(each -> !each.translations().isEmpty()).toList();
    Bleu first = new Bleu();
    Bleu oracle = new Bleu();
    for (Outcome each : translated) {
      first.add(each.translations().get(0), each.references());
      oracle.add(
          Collections.max(
              each.translations(),
              Comparator.comparingDouble(
                  text -> new Bleu().add(text, each.references()).sentenceScore())),
          each.references());
    }
    return new Result(
        rules.learned(),
        new Figures(
            share(outcomes.stream().filter(Outcome::transferred).count()),
            share(translated.size()),
            first.score(),
            oracle.score()));
  }

  private Experiment.Rules rules(String system) throws IOException {
    if (system.equals(CORE) || system.equals(TEMPLATES)) {
      return experiment.rules(
          system.equals(CORE) ? List.of() : List.of("templates"), "P" + MAX_ORDER);
    }
    String[] parts = system.split("-", 2);
    boolean alone = parts[1].startsWith("P") || parts[1].startsWith("O");
    return experiment.rules(
        alone ? List.of(lower(parts[0])) : List.of(lower(parts[0]), "templates"), parts[1]);
  }

  private Outcome translate(Parsed sentence, RuleStore rules) {
    Engine engine = experiment.engine();
    List<Candidate> hypotheses =
        whole(
            engine.transfer(
                sentence.parses(), rules, spec.fanOut(), budget(spec.budgets().transfer())));
    return new Outcome(
        !hypotheses.isEmpty(),
        whole(engine.realize(hypotheses, spec.fanOut(), budget(spec.budgets().realize()))).stream()
            .map(each -> lower(String.valueOf(each.text())))
            .toList(),
        sentence.references());
  }

  private static List<Candidate> whole(Candidates stage) {
    return stage.withinBudget().stream().filter(each -> each.shortfall() == null).toList();
  }

  private Budget budget(long units) {
    return Budget.of(units, spec.budgets().clock());
  }

  private double share(long count) {
    return 100.0 * count / Math.max(1, sentences.size());
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
