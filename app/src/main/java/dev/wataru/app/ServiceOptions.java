package dev.wataru.app;

import dev.wataru.app.logs.Logs;
import dev.wataru.schemas.Stage;
import dev.wataru.topology.ServiceSettings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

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
  private int timeCap = 5;

  @Option(
      names = "--stall-limit",
      paramLabel = "SECONDS",
      converter = Positive.class,
      description =
          "/health/live fails when begun work has had no commit for so long (default: 5 times the time cap, at least 120).")
  private @Nullable Integer stallLimit;

  @Option(
      names = "--review-below",
      paramLabel = "CONFIDENCE",
      converter = Share.class,
      description =
          "Copy answers of less confidence, from 0 to 1, to the review topic (default: ${DEFAULT-VALUE}).")
  private double reviewBelow = 0.3;

  @Option(
      names = "--log-format",
      paramLabel = "FORMAT",
      description = "text (the default) or json.")
  private Logs.Format logFormat = Logs.Format.text;

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "error, warn, info or debug (default: info for Wataru, error for Kafka).")
  private @Nullable Level logLevel;

  static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (!text.matches("0|1(\\.0+)?|0?\\.\\d+")) {
        throw new TypeConversionException("'" + text + "' is not a number from 0 to 1");
      }
      return Double.valueOf(text);
    }
  }

  /** Sets the log up, and gives the writer for a command's own messages. */
  PrintWriter log(CommandLine command) {
    if (logLevel != null) {
      Logs.level(logLevel);
    }
    if (logFormat == Logs.Format.json) {
      command.setErr(Logs.json());
    }
    return command.getErr();
  }

  /** By default longer than a transaction may last. */
  Duration stallLimit() {
    return Duration.ofSeconds(stallLimit != null ? stallLimit : Math.max(120, 5 * timeCap));
  }

  Duration timeCap() {
    return Duration.ofSeconds(timeCap);
  }

  static int defaultThreads() {
    return Math.min(Runtime.getRuntime().availableProcessors(), MOST_DEFAULT_THREADS);
  }

  ServiceSettings settings(List<Stage> stages, Path stateDir) {
    return new ServiceSettings(stages, threads, timeCap(), stateDir, false, reviewBelow);
  }
}
