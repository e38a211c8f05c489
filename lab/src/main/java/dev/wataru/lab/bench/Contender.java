package dev.wataru.lab.bench;

import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.fs.TooLargeException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One side of a comparison. */
interface Contender {
  /** Answers an input with lines as ACE prints them, best first. */
  Reply reply(String input) throws IOException;

  /** A clock of the CPU time that this side spends: by default, all of this process. */
  default Duration cpu() {
    return Clocks.process();
  }

  /**
   * The results for one input.
   *
   * @param cut whether a limit of time, work or memory ended the search
   */
  record Reply(List<String> results, boolean cut) {
    static final Reply NONE = new Reply(List.of(), false);

    /** Up to a number of results from a source that ends with null, or at a limit. */
    static <T> Reply collect(
        int most, Supplier<Supplier<@Nullable T>> start, Function<T, String> write) {
      List<String> results = new ArrayList<>();
      try {
        Stream.generate(start.get())
            .limit(most)
            .takeWhile(Objects::nonNull)
            .map(write)
            .forEach(results::add);
        return new Reply(results, false);
      } catch (BudgetExceededException | TooLargeException e) {
        return new Reply(results, true);
      }
    }

    boolean answered() {
      return !results.isEmpty();
    }
  }
}
