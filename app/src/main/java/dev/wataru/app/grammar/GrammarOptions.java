package dev.wataru.app.grammar;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.app.Positive;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that name a grammar, and say how much work it may do for each input. */
final class GrammarOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  @Option(
      names = {"-g", "--grammar"},
      paramLabel = "CONFIG",
      description = "The grammar's ace/config.tdl.")
  private @Nullable Path config;

  @Option(
      names = "--overlay",
      paramLabel = "FILE",
      description = "Change or extend the grammar; may be repeated.")
  List<Path> overlays = new ArrayList<>();

  @Option(
      names = "-n",
      paramLabel = "N",
      converter = Positive.class,
      description = "Give the N best results (default: all).")
  private int limit = Integer.MAX_VALUE;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Positive.class,
      description = "Work on N inputs at once (default: 1).")
  int threads = 1;

  @Option(
      names = "--budget",
      paramLabel = "N",
      converter = Positive.class,
      description =
          "Millions of work units for each input; a million is about a second (default: 30).")
  private int budget = 30;

  @Option(
      names = "--exhaustive",
      description = "Never cut the search short: no budget, no pruning.")
  boolean exhaustive;

  @Option(
      names = "--blame",
      paramLabel = "N",
      description =
          "Thousands of work units for finding out why an input has no result (default: 100).")
  private int blame = 100;

  @Mixin CacheOption cache = new CacheOption();

  boolean isGiven() {
    return config != null;
  }

  Path config() {
    if (config == null) {
      throw new ParameterException(commandLine(), "Name the grammar with --grammar CONFIG");
    }
    return config;
  }

  /** What a profile calls the grammar. */
  String name() {
    return config().toString();
  }

  CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }

  /** The work that may go into saying why one input has no result. */
  Budget blameBudget() {
    return Budget.of(blame * 1000L, Duration.ofDays(1));
  }

  ImageCache images() {
    return new ImageCache(cache.folder, commandLine().getErr()::println);
  }

  /** Opens the HPSG grammar, which is compiled first if need be. */
  Grammar open() throws IOException {
    return images().grammar(config(), overlays);
  }

  /**
   * Answers one input within these limits. A malformed input or a spent budget is an answer too.
   */
  Answer answer(Processor processor, String input) {
    Answer answer = new Answer(limit);
    try {
      processor.process(
          input,
          exhaustive
              ? Budget.unlimited()
              : Budget.of(budget * 1_000_000L, Duration.ofMinutes(budget)),
          answer);
    } catch (SourceException e) {
      answer.fault = e.getMessage();
    } catch (BudgetExceededException e) {
      answer.limit = e.getMessage() + "; see -n, --budget and --exhaustive";
    } catch (TooLargeException e) {
      answer.limit = e.getMessage();
    }
    return answer;
  }
}
