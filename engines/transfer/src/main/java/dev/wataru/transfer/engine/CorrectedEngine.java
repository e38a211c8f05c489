package dev.wataru.transfer.engine;

import dev.wataru.api.Assessor;
import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Correction;
import dev.wataru.api.Corrections;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.words.Token;
import dev.wataru.transfer.AddedRules;
import dev.wataru.transfer.RuleSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@code mrs} engine with one pack version's terms and rules. */
final class CorrectedEngine implements Engine {
  /** The kind of an explanation's step that a correction made. */
  static final String STEP = "correction";

  private final Engine engine;
  private final MrsSettings settings;
  private final Opened<Source> source;
  private final Corrections corrections;
  private final Opened<RuleStore> added;
  private final Map<String, Correction.Rule> rules = new HashMap<>();
  private final Set<String> blocked;

  CorrectedEngine(
      Engine engine,
      MrsSettings settings,
      Opened<Source> source,
      Corrections corrections,
      Opened<RuleStore> added) {
    this.engine = engine;
    this.settings = settings;
    this.source = source;
    this.corrections = corrections;
    this.added = added;
    this.blocked = corrections.blocked();
    corrections.rules().forEach(rule -> rules.put(AddedRules.PREFIX + rule.name(), rule));
  }

  @Override
  public void open() {
    engine.open();
    if (!rules.isEmpty()) {
      added.get();
    }
  }

  @Override
  public Candidates parse(String sentence, FanOut fanOut, Budget budget) {
    if (!corrections.mayBeginTerm("")) {
      return engine.parse(sentence, fanOut, budget);
    }
    Source grammar = source.get();
    TermFinder finder = new TermFinder(grammar, settings.glossary, corrections);
    List<Token> tokens;
    try {
      tokens = grammar.tokenize(sentence, finder::knows);
    } catch (TooLargeException e) {
      // The engine says why.
      return engine.parse(sentence, fanOut, budget);
    }
    Function<List<Token>, Candidates> parser =
        lattice -> new Parses(grammar, () -> lattice, settings, sentence, fanOut.parses(), budget);
    List<TermFinder.Match> matches = finder.find(tokens);
    return matches.isEmpty()
        ? parser.apply(tokens)
        : new TermParses(grammar, tokens, matches, parser);
  }

  @Override
  public Candidates transfer(
      List<Candidate> parses, RuleStore store, FanOut fanOut, Budget budget) {
    RuleStore own = RuleSet.without(store, blocked);
    if (rules.isEmpty()) {
      return engine.transfer(parses, own, fanOut, budget);
    }
    RuleStore more = added.get();
    RuleStore all =
        anchor -> Stream.concat(own.rules(anchor).stream(), more.rules(anchor).stream()).toList();
    return engine.transfer(parses, all, fanOut, budget).map(this::credited);
  }

  private Candidate credited(Candidate plain) {
    double used = plain.steps().stream().filter(step -> rules.containsKey(step.name())).count();
    Map<String, Double> features = new HashMap<>(plain.features());
    features.merge(Candidate.CORRECTIONS, used, Double::sum);
    return new Candidate(
        plain.engine(),
        plain.path(),
        features,
        plain.mrs(),
        plain.text(),
        plain.payload(),
        plain.shortfall(),
        plain.steps().stream().map(this::credited).toList());
  }

  private Candidate.Step credited(Candidate.Step step) {
    Correction.Rule rule = rules.get(step.name());
    return rule == null
        ? step
        : new Candidate.Step(
            STEP,
            rule.origin().toString(),
            "rule " + rule.name() + ": " + step.detail(),
            step.nodes(),
            step.facts());
  }

  @Override
  public Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget) {
    return engine.realize(hypotheses, fanOut, budget);
  }

  @Override
  public Assessor assessor(String sentence, RuleStore own) {
    return engine.assessor(sentence, own);
  }
}
