package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidate.Fact;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.api.RuleStore;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import dev.wataru.transfer.Evidence;
import dev.wataru.transfer.Firing;
import dev.wataru.transfer.Transfer;
import dev.wataru.transfer.TransferGrammar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The transfer results that pass the {@link Screen}, parse by parse and each once. Partial ones are
 * held back until the whole ones of all parses are out, and take only the places that those leave.
 * If there is none of either kind, the best parse is transferred again with back-off.
 */
final class Hypotheses implements Candidates {
  /** Results of one parse that are looked at for each hypothesis asked for. */
  private static final int RESULTS_PER_HYPOTHESIS = 40;

  /** With a model of triples, this many hypotheses compete for each place. */
  private static final int RIVALS_PER_HYPOTHESIS = 3;

  /** The search stops at results that cost this much more than the first hypothesis. */
  private static final double BEAM = 5;

  /** What a unit of {@link Triples#affinity} is worth in a result's cost. */
  private static final double AFFINITY_WEIGHT = 0.5;

  private static final int SCREENING_COST_PER_EP = 10;

  private final List<Candidate> parses;
  private final Stages stages;
  private final int most;
  private final Budget budget;
  private final Set<Isomorphism.Key> given = new HashSet<>();
  private final List<DeadEnd> deadEnds = new ArrayList<>();
  private final Deque<Search> finished = new ArrayDeque<>();
  private @Nullable Search current;
  private int started;
  private boolean backedOff;

  /** The grammars with their rules, and what judges their results. */
  record Stages(
      List<TransferGrammar> cascade,
      RuleStore rules,
      MrsSettings settings,
      Screen screen,
      Triples triples) {}

  private record Found(Transfer.Result result, Screen.Passed passed, double affinity) {
    double cost() {
      return result.cost() - AFFINITY_WEIGHT * affinity;
    }
  }

  Hypotheses(List<Candidate> parses, Stages stages, int most, Budget budget) {
    this.parses = parses;
    this.stages = stages;
    this.most = most;
    this.budget = budget;
  }

  @Override
  public @Nullable Candidate next() {
    while (places() > 0 && (current != null || started < parses.size())) {
      if (current == null) {
        Candidate parse = parses.get(started);
        Budget share = Lineage.share(budget, parses.size() - started++);
        if (Piece.areIn(Lineage.meaning(parse))) {
          continue;
        }
        current = new Search(parse, share.share(stages.settings().parseShare));
      }
      Search search = current;
      Candidate whole = search.next(search.whole);
      if (whole != null) {
        return whole;
      }
      finished.add(search);
      current = null;
    }
    for (; places() > 0 && !finished.isEmpty(); finished.remove()) {
      Candidate partial = finished.element().next(finished.element().partial);
      if (partial != null) {
        return partial;
      }
    }
    return given.isEmpty() && !backedOff && !parses.isEmpty() ? backOff(parses.get(0)) : null;
  }

  /** The hypotheses that the sentence may still have. */
  private int places() {
    return stages.settings().enough - given.size();
  }

  @Override
  public List<DeadEnd> deadEnds() {
    return List.copyOf(deadEnds);
  }

  /** Whatever can be saved of a parse, piece by piece if it has pieces. */
  private @Nullable Candidate backOff(Candidate parse) {
    backedOff = true;
    Mrs meaning = Lineage.meaning(parse);
    boolean backsOff = stages.settings().remedies.contains(Remedy.BACK_OFF);
    if (!backsOff && !Piece.areIn(meaning)) {
      return null;
    }
    List<Piece> pieces = new ArrayList<>();
    List<Candidate.Step> steps = new ArrayList<>();
    for (Piece piece : Piece.split(meaning)) {
      Transfer.Result result =
          piece.isVerbatim()
              ? null
              : new Transfer(stages.cascade(), stages.rules(), piece.meaning(), backsOff, budget)
                  .next();
      if (result == null) {
        pieces.add(Piece.verbatim(piece.text()));
      } else {
        for (Firing firing : result.firings()) {
          Candidate.Step step = step(firing);
          // Positions in a piece are not those of the parse.
          steps.add(
              Piece.areIn(meaning)
                  ? new Candidate.Step(
                      step.kind(), step.name(), step.detail(), List.of(), step.facts())
                  : step);
        }
        pieces.add(new Piece(piece.text(), stages.screen().salvage(result.mrs(), steps)));
      }
    }
    if (pieces.stream().allMatch(Piece::isVerbatim)) {
      deadEnds.add(new DeadEnd(parse.path(), "the rules left nothing to say", true));
      return null;
    }
    String shortfall = deadEnds.isEmpty() ? parse.shortfall() : deadEnds.get(0).reason();
    return Lineage.child(
        parse,
        0,
        Map.of(),
        Piece.areIn(meaning) ? Piece.join(pieces) : pieces.get(0).meaning(),
        null,
        Objects.requireNonNullElse(shortfall, "the rules backed off"),
        steps);
  }

  private static Candidate.Step step(Firing firing) {
    String change =
        String.join(" ", firing.consumed()) + " -> " + String.join(" ", firing.produced());
    Evidence evidence = firing.evidence();
    String note = evidence == null ? firing.shortfall() : evidence.describe();
    return new Candidate.Step(
        firing.shortfall() == null ? "rule" : "back-off",
        firing.rule(),
        ((change.equals(" -> ") && note != null ? "" : change.strip())
                + (note == null ? "" : " (" + note + ")"))
            .strip(),
        firing.sources().stream().boxed().toList(),
        facts(firing));
  }

  private static List<Fact> facts(Firing firing) {
    List<Fact> facts = new ArrayList<>();
    firing.consumed().forEach(predicate -> facts.add(new Fact("input", predicate)));
    firing.produced().forEach(predicate -> facts.add(new Fact("output", predicate)));
    Evidence evidence = firing.evidence();
    if (evidence == null) {
      facts.add(new Fact("origin", firing.origin()));
    } else {
      facts.add(new Fact("method", evidence.method()));
      facts.add(new Fact("probability", String.valueOf((float) Math.exp(evidence.weight()))));
      facts.add(new Fact("count", String.valueOf(evidence.count())));
      facts.add(new Fact("source-count", String.valueOf(evidence.sourceCount())));
      evidence.examples().forEach(example -> facts.add(new Fact("example", example)));
    }
    return facts;
  }

  /** The search from one parse. */
  private final class Search {
    final Deque<Found> whole = new ArrayDeque<>();
    final Deque<Found> partial = new ArrayDeque<>();
    private final Candidate parse;
    private Screen.@Nullable Rejected nearestMiss;
    private int count;

    Search(Candidate parse, Budget share) {
      this.parse = parse;
      Transfer transfer =
          new Transfer(stages.cascade(), stages.rules(), Lineage.meaning(parse), share);
      List<Found> found = new ArrayList<>();
      boolean spent = false;
      try {
        gather(transfer, share, found);
      } catch (BudgetExceededException e) {
        if (!e.repeatable()) {
          throw e;
        }
        spent = true;
      }
      found.sort(Comparator.comparingDouble(Found::cost));
      found.forEach(each -> (each.passed().shortfall() == null ? whole : partial).add(each));
      if (found.isEmpty()) {
        if (nearestMiss != null) {
          lose(nearestMiss.reason());
        }
        transfer.losses().forEach(this::lose);
      }
      if (spent) {
        lose("transfer used up its share of the budget");
      }
    }

    private void gather(Transfer transfer, Budget share, List<Found> found) {
      int wanted =
          Math.min(most, places()) * (stages.triples().isEmpty() ? 1 : RIVALS_PER_HYPOTHESIS);
      double ceiling = Double.POSITIVE_INFINITY;
      for (int left = most * RESULTS_PER_HYPOTHESIS; left > 0 && wanted > 0; left--) {
        Transfer.Result result = transfer.next(ceiling);
        if (result == null) {
          return;
        }
        share.charge((long) SCREENING_COST_PER_EP * result.mrs().rels().size());
        Screen.Verdict verdict = stages.screen().judge(Lineage.meaning(parse), result);
        if (verdict instanceof Screen.Passed passed) {
          found.add(new Found(result, passed, stages.triples().affinity(passed.mrs())));
          if (passed.shortfall() == null) {
            ceiling = Math.min(ceiling, result.cost() + BEAM);
            wanted -= given.contains(Isomorphism.key(passed.mrs())) ? 0 : 1;
          }
        } else if (verdict instanceof Screen.Rejected rejected) {
          rejected.culprits().forEach(transfer::avoid);
          if (nearestMiss == null || rejected.distance() < nearestMiss.distance()) {
            nearestMiss = rejected;
          }
        }
      }
    }

    private void lose(String reason) {
      deadEnds.add(new DeadEnd(parse.path(), reason, true));
    }

    /** The next of some results that is not equal to one given before. */
    @Nullable Candidate next(Deque<Found> results) {
      while (count < most && !results.isEmpty()) {
        Found found = results.remove();
        Screen.Passed passed = found.passed();
        if (given.add(Isomorphism.key(passed.mrs()))) {
          List<Candidate.Step> steps = new ArrayList<>();
          found.result().firings().forEach(firing -> steps.add(step(firing)));
          steps.addAll(passed.repairs());
          return Lineage.child(
              parse, count++, features(found), passed.mrs(), null, passed.shortfall(), steps);
        }
      }
      return null;
    }

    private Map<String, Double> features(Found found) {
      Map<String, Double> features = new HashMap<>();
      features.put("transfer.skips", (double) found.result().skips());
      features.put("transfer.cost", found.result().cost());
      features.put("transfer.rules", (double) found.result().firings().size());
      if (!stages.triples().isEmpty()) {
        features.put("transfer.triples", found.affinity());
      }
      for (Firing firing : found.result().firings()) {
        Evidence evidence = firing.evidence();
        if (evidence != null) {
          features.merge("transfer.weight", evidence.weight(), Double::sum);
          features.merge("transfer.by." + evidence.method(), 1.0, Double::sum);
          features.merge(
              "transfer.merged",
              Math.max(0.0, firing.consumed().size() - firing.produced().size()),
              Double::sum);
        } else if (stages.settings().isCounted(firing.rule())) {
          features.merge("rule." + firing.rule(), 1.0, Double::sum);
        }
      }
      return features;
    }
  }
}
