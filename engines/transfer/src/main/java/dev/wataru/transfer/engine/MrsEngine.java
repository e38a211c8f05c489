package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.transfer.TransferGrammar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Translation by semantic transfer (Goodman 2018, chapter 4). */
final class MrsEngine implements Engine {
  private final MrsSettings settings;
  private final Opened<Source> source;
  private final Opened<List<TransferGrammar>> cascade;
  private final Opened<Target> target;

  MrsEngine(
      MrsSettings settings,
      Opened<Source> source,
      Opened<List<TransferGrammar>> cascade,
      Opened<Target> target) {
    this.settings = settings;
    this.source = source;
    this.cascade = cascade;
    this.target = target;
  }

  @Override
  public Candidates parse(String sentence, FanOut fanOut, Budget budget) {
    return new Parses(source.get(), settings, sentence, fanOut.parses(), budget);
  }

  @Override
  public Candidates transfer(
      List<Candidate> parses, RuleStore rules, FanOut fanOut, Budget budget) {
    // The parses of one sentence ask for much the same anchors.
    Map<String, List<byte[]>> fetched = new HashMap<>();
    RuleStore store = anchor -> fetched.computeIfAbsent(anchor, rules::rules);
    return new Hypotheses(
        parses,
        cascade.get(),
        store,
        new Screen(settings, target.get()),
        fanOut.transfers(),
        budget);
  }

  @Override
  public Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget) {
    return new Sentences(
        target.get(), settings.indexProperties, hypotheses, fanOut.realizations(), budget);
  }
}
