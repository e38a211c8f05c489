package dev.wataru.transfer.engine;

import dev.wataru.api.Assessor;
import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Correctable;
import dev.wataru.api.Correction;
import dev.wataru.api.Corrections;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Shared;
import dev.wataru.transfer.AddedRules;
import dev.wataru.transfer.TransferGrammar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Translation by semantic transfer (Goodman 2018, chapter 4). */
final class MrsEngine implements Correctable {
  private final MrsSettings settings;
  private final Opened<Source> source;
  private final Opened<List<TransferGrammar>> cascade;
  private final Opened<Target> target;
  private final Opened<Triples> triples;
  private final Opened<AddedRules> compiler;

  /** Versions that differ only in their terms have the same rules. */
  private final Shared<List<Correction.Rule>, Opened<RuleStore>> added = new Shared<>();

  MrsEngine(
      MrsSettings settings,
      Opened<Source> source,
      Opened<List<TransferGrammar>> cascade,
      Opened<Target> target,
      Opened<Triples> triples,
      Opened<AddedRules> compiler) {
    this.triples = triples;
    this.compiler = compiler;
    this.settings = settings;
    this.source = source;
    this.cascade = cascade;
    this.target = target;
  }

  @Override
  public void open() {
    List.of(source, cascade, target, triples).forEach(Opened::get);
  }

  @Override
  public Candidates parse(String sentence, FanOut fanOut, Budget budget) {
    Source grammar = source.get();
    return new Parses(
        grammar,
        () -> grammar.tokenize(sentence, form -> false),
        settings,
        sentence,
        fanOut.parses(),
        budget);
  }

  @Override
  public Candidates transfer(
      List<Candidate> parses, RuleStore rules, FanOut fanOut, Budget budget) {
    // The parses of one sentence ask for much the same anchors.
    Map<String, List<byte[]>> fetched = new HashMap<>();
    RuleStore store = anchor -> fetched.computeIfAbsent(anchor, rules::rules);
    Screen screen = new Screen(settings, target.get());
    return new Hypotheses(
        parses,
        new Hypotheses.Stages(cascade.get(), store, settings, screen, triples.get()),
        fanOut.transfers(),
        budget);
  }

  @Override
  public Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget) {
    return new Sentences(target.get(), settings, hypotheses, fanOut.realizations(), budget);
  }

  @Override
  public Assessor assessor(String sentence, RuleStore rules) {
    return new MeaningCheck(this, settings, target, sentence, rules);
  }

  @Override
  public List<Correction.Rule> readRules(String file, String text) {
    return AddedRules.read(file, text);
  }

  @Override
  public Correction.Term check(Correction.Term term) {
    return settings.glossary.check(term);
  }

  @Override
  public void check(List<Correction.Rule> rules, Consumer<String> warnings) {
    compiler
        .get()
        .compile(
            rules,
            (rule, predicate) -> {
              if (predicate.startsWith("_") && !target.get().knows(predicate)) {
                warnings.accept(
                    "%s: the target grammar lacks %s, so a sentence is lost unless a later rule replaces it"
                        .formatted(rule.origin(), predicate));
              }
            });
  }

  @Override
  public Engine with(Corrections corrections) {
    List<Correction.Rule> rules = corrections.rules();
    Opened<RuleStore> store =
        added.get(
            rules,
            () -> new Opened<>(() -> compiler.get().compile(rules, (rule, predicate) -> {})));
    return new CorrectedEngine(this, settings, source, corrections, store);
  }
}
