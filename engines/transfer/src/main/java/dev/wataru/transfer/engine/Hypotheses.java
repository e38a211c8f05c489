package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.api.RuleStore;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.transfer.Firing;
import dev.wataru.transfer.Transfer;
import dev.wataru.transfer.TransferGrammar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The transfer results that pass the {@link Screen}, parse by parse and each once. Partial ones are
 * held back until the whole ones of all parses are out, and take only the places that those leave.
 */
final class Hypotheses implements Candidates {
  /** Results of one parse that are looked at for each hypothesis asked for. */
  private static final int RESULTS_PER_HYPOTHESIS = 40;

  private static final int SCREENING_COST_PER_EP = 10;

  private final List<Candidate> parses;
  private final List<TransferGrammar> cascade;
  private final RuleStore rules;
  private final Screen screen;
  private final int most;
  private final Budget budget;
  private final Set<Isomorphism.Key> given = new HashSet<>();
  private final List<DeadEnd> deadEnds = new ArrayList<>();
  private final Deque<Search> finished = new ArrayDeque<>();
  private @Nullable Search current;
  private int started;

  private record Found(Transfer.Result result, Screen.Passed passed) {}

  Hypotheses(
      List<Candidate> parses,
      List<TransferGrammar> cascade,
      RuleStore rules,
      Screen screen,
      int most,
      Budget budget) {
    this.parses = parses;
    this.cascade = cascade;
    this.rules = rules;
    this.screen = screen;
    this.most = most;
    this.budget = budget;
  }

  @Override
  public @Nullable Candidate next() {
    while (current != null || started < parses.size()) {
      if (current == null) {
        current = new Search(parses.get(started), Lineage.share(budget, parses.size() - started));
        started++;
      }
      Search search = current;
      Candidate whole = search.nextWhole();
      if (whole != null) {
        return whole;
      }
      finished.add(search);
      current = null;
    }
    for (; !finished.isEmpty(); finished.remove()) {
      Candidate partial = finished.element().nextPartial();
      if (partial != null) {
        return partial;
      }
    }
    return null;
  }

  @Override
  public List<DeadEnd> deadEnds() {
    return List.copyOf(deadEnds);
  }

  /** The search from one parse. */
  private final class Search {
    private final Candidate parse;
    private final Budget share;
    private final Transfer transfer;
    private final Deque<Found> partial = new ArrayDeque<>();
    private Screen.@Nullable Rejected nearestMiss;
    private boolean passedAny;
    private long resultsLeft = (long) most * RESULTS_PER_HYPOTHESIS;
    private int count;

    Search(Candidate parse, Budget share) {
      this.parse = parse;
      this.share = share;
      this.transfer = new Transfer(cascade, rules, Lineage.meaning(parse), share);
    }

    @Nullable Candidate nextWhole() {
      try {
        while (count < most && resultsLeft-- > 0) {
          Transfer.Result result = transfer.next();
          if (result == null) {
            break;
          }
          Candidate whole = consider(result);
          if (whole != null) {
            return whole;
          }
        }
        explain();
      } catch (BudgetExceededException e) {
        if (!e.repeatable()) {
          throw e;
        }
        explain();
        lose("transfer used up its share of the budget");
      }
      return null;
    }

    private @Nullable Candidate consider(Transfer.Result result) {
      share.charge((long) SCREENING_COST_PER_EP * result.mrs().rels().size());
      Screen.Verdict verdict = screen.judge(Lineage.meaning(parse), result);
      if (verdict instanceof Screen.Passed passed) {
        passedAny = true;
        if (passed.shortfall() == null) {
          return offer(new Found(result, passed));
        }
        partial.add(new Found(result, passed));
      } else if (verdict instanceof Screen.Rejected rejected) {
        rejected.culprits().forEach(transfer::avoid);
        if (nearestMiss == null || rejected.distance() < nearestMiss.distance()) {
          nearestMiss = rejected;
        }
      }
      return null;
    }

    private void explain() {
      if (!passedAny) {
        if (nearestMiss != null) {
          lose(nearestMiss.reason());
        }
        transfer.losses().forEach(this::lose);
      }
    }

    private void lose(String reason) {
      deadEnds.add(new DeadEnd(parse.path(), reason, true));
    }

    @Nullable Candidate nextPartial() {
      Candidate next = null;
      while (next == null && count < most && !partial.isEmpty()) {
        next = offer(partial.remove());
      }
      return next;
    }

    /** The candidate, unless an equal one has been given. */
    private @Nullable Candidate offer(Found found) {
      Screen.Passed passed = found.passed();
      if (!given.add(Isomorphism.key(passed.mrs()))) {
        return null;
      }
      List<Candidate.Step> steps = new ArrayList<>();
      for (Firing firing : found.result().firings()) {
        String change =
            String.join(" ", firing.consumed()) + " -> " + String.join(" ", firing.produced());
        steps.add(new Candidate.Step("rule", firing.rule(), change.strip()));
      }
      steps.addAll(passed.repairs());
      Map<String, Double> features =
          Map.of(
              "transfer.skips",
              (double) found.result().skips(),
              "transfer.rules",
              (double) found.result().firings().size());
      return Lineage.child(parse, count++, features, passed.mrs(), null, passed.shortfall(), steps);
    }
  }
}
