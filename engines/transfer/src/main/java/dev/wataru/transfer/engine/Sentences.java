package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.generate.Realizations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The realizations of each hypothesis in turn, each text once. A hypothesis that uses up its share
 * of the budget is given up for the next.
 */
final class Sentences implements Candidates {
  /** Trees that are unpacked for each realization asked for. Many trees may share a text. */
  private static final int TREES_PER_REALIZATION = 10;

  private final Target target;
  private final List<String> indexProperties;
  private final List<Candidate> hypotheses;
  private final int most;
  private final Budget budget;
  private final List<DeadEnd> deadEnds = new ArrayList<>();
  private @Nullable Attempt current;
  private int started;

  Sentences(
      Target target,
      List<String> indexProperties,
      List<Candidate> hypotheses,
      int most,
      Budget budget) {
    this.target = target;
    this.indexProperties = indexProperties;
    this.hypotheses = hypotheses;
    this.most = most;
    this.budget = budget;
  }

  @Override
  public @Nullable Candidate next() {
    Candidate next = current == null ? null : current.next();
    while (next == null && started < hypotheses.size()) {
      current =
          new Attempt(hypotheses.get(started), Lineage.share(budget, hypotheses.size() - started));
      started++;
      next = current.next();
    }
    return next;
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
          } else if (target.agrees(indexProperties, Lineage.meaning(hypothesis), next.mrs())
              && texts.add(next.text())) {
            return Lineage.child(
                    hypothesis,
                    texts.size() - 1,
                    Map.of("realize.score", next.score()),
                    null,
                    next.text(),
                    hypothesis.shortfall(),
                    List.of(Lineage.step(next.derivation())))
                .withPayload(next.alignment().payload());
          }
        }
        if (treesLeft < 0 && !ended) {
          end("no sentence among the best has the right " + String.join(" and ", indexProperties));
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
