package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.WellFormedness;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The realizations of each hypothesis in turn, each text once. A hypothesis that uses up its share
 * of the budget is given up for the next. Remedies, and then partial hypotheses, are tried only
 * while there is no realization.
 */
final class Sentences implements Candidates {
  /** Trees that are unpacked for each realization asked for. Many trees may share a text. */
  private static final int TREES_PER_REALIZATION = 10;

  /** The best hypotheses that are tried again with fewer properties. */
  private static final int RELAXED = 2;

  private static final int ROUNDS = 3;

  /** Once one hypothesis has sentences, another may spend this many times what that one did. */
  private static final int RIVAL_SPENDING = 3;

  /** But it may always spend this many units. */
  private static final long LEAST_FOR_RIVAL = 50_000;

  private final Target target;
  private final MrsSettings settings;
  private final List<Candidate> hypotheses;
  private final int most;
  private final Budget budget;
  private final List<DeadEnd> deadEnds = new ArrayList<>();
  private @Nullable Attempt current;
  private final Deque<Candidate> waiting = new ArrayDeque<>();
  private int round;
  private boolean gaveAny;
  private long mostForOne;

  Sentences(
      Target target, MrsSettings settings, List<Candidate> hypotheses, int most, Budget budget) {
    this.target = target;
    this.settings = settings;
    this.hypotheses = hypotheses;
    this.most = most;
    this.budget = budget;
    mostForOne = settings.hypothesisShare;
  }

  @Override
  public @Nullable Candidate next() {
    Candidate next = current == null ? null : current.next();
    while (next == null && (!waiting.isEmpty() || (!gaveAny && round < ROUNDS))) {
      if (waiting.isEmpty()) {
        waiting.addAll(inRound(round++));
      } else {
        Budget share =
            Lineage.share(
                budget, waiting.size() + (gaveAny || settings.remedies.isEmpty() ? 0 : 1));
        current = new Attempt(waiting.remove(), share.share(mostForOne));
        next = current.next();
        if (next != null && !gaveAny) {
          mostForOne =
              Math.min(mostForOne, Math.max(LEAST_FOR_RIVAL, RIVAL_SPENDING * share.spent()));
        }
      }
    }
    if (next == null && !gaveAny && !hypotheses.isEmpty()) {
      next = inClauses(hypotheses.get(0));
      gaveAny = true;
    }
    gaveAny |= next != null;
    return next;
  }

  /** The whole hypotheses; the best of them relaxed; the partial ones that are in one piece. */
  private List<Candidate> inRound(int number) {
    Stream<Candidate> whole = hypotheses.stream().filter(each -> each.shortfall() == null);
    return switch (number) {
      case 0 -> whole.toList();
      case 1 ->
          whole
              .filter(each -> settings.remedies.contains(Remedy.RELAX))
              .limit(RELAXED)
              .flatMap(this::relaxed)
              .toList();
      default ->
          hypotheses.stream()
              .filter(each -> each.shortfall() != null)
              .filter(each -> WellFormedness.isConnected(Lineage.meaning(each)))
              .toList();
    };
  }

  private Stream<Candidate> relaxed(Candidate hypothesis) {
    Mrs mrs = settings.relaxed(Lineage.meaning(hypothesis));
    return mrs.equals(hypothesis.mrs())
        ? Stream.empty()
        : Stream.of(
            new Candidate(
                    hypothesis.engine(),
                    hypothesis.path(),
                    hypothesis.features(),
                    mrs,
                    null,
                    null,
                    null,
                    List.of())
                .withFeatures(Map.of("realize.relaxed", 1.0)));
  }

  private @Nullable Candidate inClauses(Candidate hypothesis) {
    Mrs mrs = Lineage.meaning(hypothesis);
    if (!settings.remedies.contains(Remedy.CLAUSES) && WellFormedness.isConnected(mrs)) {
      return null;
    }
    Clauses clauses = new Clauses(target, budget.share(2L * settings.hypothesisShare));
    String text = clauses.say(mrs);
    String shortfall =
        hypothesis.shortfall() == null ? deadEnds.get(0).reason() : hypothesis.shortfall();
    return text.isEmpty()
        ? null
        : Lineage.child(hypothesis, 0, Map.of(), null, text, shortfall, clauses.steps());
  }

  @Override
  public List<DeadEnd> deadEnds() {
    return List.copyOf(deadEnds);
  }

  /** The generation from one hypothesis. */
  private final class Attempt {
    private final Candidate hypothesis;
    private final Budget share;
    private final Set<String> texts = new HashSet<>();
    private @Nullable Realizations forest;
    private boolean ended;
    private long treesLeft = (long) most * TREES_PER_REALIZATION;

    Attempt(Candidate hypothesis, Budget share) {
      this.hypothesis = hypothesis;
      this.share = share;
    }

    @Nullable Candidate next() {
      try {
        while (texts.size() < most && treesLeft-- > 0) {
          Realizations trees =
              forest == null ? target.generate(Lineage.meaning(hypothesis), share) : forest;
          forest = trees;
          Realization next = trees.next();
          if (next == null) {
            end("the target grammar cannot say it: " + trees.obstacle());
          } else if (target.agrees(
                  settings.indexProperties, Lineage.meaning(hypothesis), next.mrs())
              && texts.add(next.text())) {
            return Lineage.child(
                    hypothesis,
                    texts.size() - 1,
                    target.features(next),
                    null,
                    next.text(),
                    hypothesis.shortfall(),
                    List.of(Lineage.step(next.derivation())))
                .withPayload(next.alignment().payload());
          }
        }
        if (treesLeft < 0 && !ended) {
          end(
              "no sentence among the best has the right "
                  + String.join(" and ", settings.indexProperties));
        }
      } catch (TooLargeException e) {
        end(String.valueOf(e.getMessage()));
      } catch (BudgetExceededException e) {
        if (!e.repeatable()) {
          throw e;
        }
        end("generation used up its share of the budget");
      }
      return null;
    }

    private void end(String reason) {
      treesLeft = 0;
      ended = true;
      if (texts.isEmpty()) {
        deadEnds.add(new DeadEnd(hypothesis.path(), reason, true));
      }
    }
  }
}
