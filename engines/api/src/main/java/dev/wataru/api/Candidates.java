package dev.wataru.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A lazy, ranked sequence of candidates. No work is done for those that are not asked for. */
public interface Candidates {
  /**
   * The next best candidate, or null at the end.
   *
   * @throws BudgetExceededException if the stage's budget ran out; the candidates given so far
   *     stand
   */
  @Nullable Candidate next();

  /** All further candidates that come before the stage's budget runs out. */
  default List<Candidate> withinBudget() {
    List<Candidate> found = new ArrayList<>();
    try {
      for (Candidate next = next(); next != null; next = next()) {
        found.add(next);
      }
      return found;
    } catch (BudgetExceededException e) {
      return found;
    }
  }

  /**
   * The branches that have come to nothing so far. If the sequence ends empty, the first says best
   * why.
   */
  List<DeadEnd> deadEnds();

  /** This sequence, with each candidate changed as it is drawn. */
  default Candidates map(UnaryOperator<Candidate> change) {
    return new Candidates() {
      @Override
      public @Nullable Candidate next() {
        Candidate next = Candidates.this.next();
        return next == null ? null : change.apply(next);
      }

      @Override
      public List<DeadEnd> deadEnds() {
        return Candidates.this.deadEnds();
      }
    };
  }
}
