package dev.wataru.app;

import dev.wataru.schemas.Stage;
import dev.wataru.topology.ServiceSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code dev} share. */
final class ServiceOptions {
  /** Each thread holds the charts of one sentence, so more must be asked for. */
  private static final int MOST_DEFAULT_THREADS = 8;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Positive.class,
      description = "Sentences to work on at once (default: one for each core, at most 8).")
  private int threads = defaultThreads();

  @Option(
      names = "--time-cap",
      paramLabel = "SECONDS",
      converter = Positive.class,
      description = "The longest that a stage may work on a sentence (default: ${DEFAULT-VALUE}).")
  private int timeCap = 60;

  static int defaultThreads() {
    return Math.min(Runtime.getRuntime().availableProcessors(), MOST_DEFAULT_THREADS);
  }

  ServiceSettings settings(List<Stage> stages, Path stateDir) {
    return new ServiceSettings(stages, threads, Duration.ofSeconds(timeCap), stateDir, false);
  }
}
