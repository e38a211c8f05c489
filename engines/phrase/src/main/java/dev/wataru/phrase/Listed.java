package dev.wataru.phrase;

import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Candidates that one piece of work gives all at once, when the first is asked for. */
final class Listed implements Candidates {
  private final Supplier<List<Candidate>> work;
  private final List<DeadEnd> deadEnds;
  private @Nullable Iterator<Candidate> rest;

  private Listed(Supplier<List<Candidate>> work, List<DeadEnd> deadEnds) {
    this.work = work;
    this.deadEnds = deadEnds;
  }

  static Candidates of(Supplier<List<Candidate>> work) {
    return new Listed(work, List.of());
  }

  static Candidates none(String reason) {
    return new Listed(List::of, List.of(new DeadEnd(List.of(), reason, true)));
  }

  @Override
  public @Nullable Candidate next() {
    if (rest == null) {
      rest = work.get().iterator();
    }
    return rest.hasNext() ? rest.next() : null;
  }

  @Override
  public List<DeadEnd> deadEnds() {
    return deadEnds;
  }
}
