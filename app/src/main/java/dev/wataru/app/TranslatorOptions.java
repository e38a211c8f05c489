package dev.wataru.app;

import dev.wataru.packs.Pack;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Format;
import dev.wataru.schemas.Selector;
import dev.wataru.topology.Channels;
import dev.wataru.topology.RulesSnapshot;
import dev.wataru.topology.ServiceSettings;
import dev.wataru.topology.Topic;
import dev.wataru.topology.TopicTranslator;
import dev.wataru.topology.stages.DirectTranslator;
import dev.wataru.topology.stages.Packs;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say what translates: which pack, and directly or through which broker. */
final class TranslatorOptions {
  @Mixin private PackOptions pack = new PackOptions();

  @Mixin private TrialRules rules = new TrialRules();

  @Option(names = "--from", paramLabel = "LANG", description = "The source language.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "LANG", description = "The target language.")
  private @Nullable String to;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "Try only this engine of the pack.")
  private @Nullable String engine;

  @Option(
      names = "--select",
      paramLabel = "HOW",
      description =
          "ranked (the default if the pack has weights), first, or oracle: the closest to the"
              + " reference.")
  private @Nullable Selector select;

  @Option(names = "--direct", description = "Run the same stages with no broker.")
  private boolean direct;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Positive.class,
      description = "Sentences to work on at once (default: one for each core, at most 8).")
  private int threads = ServiceOptions.defaultThreads();

  @Mixin private ClusterOptions cluster = new ClusterOptions();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Positive.class,
      description =
          "Give up on a cluster that answers nothing for so long (default: ${DEFAULT-VALUE}).")
  private int timeout = 600;

  /** Work that needs a translator. */
  interface Job {
    void run(Translator translator) throws InterruptedException;
  }

  boolean isOracle() {
    return select == Selector.oracle;
  }

  /** A document that asks for what these options say. */
  Document document(
      String text, Format format, List<String> references, boolean lines, boolean explain) {
    String published = cluster.isGiven() ? pack.named().orElse(null) : null;
    return new Document(
        text, null, from, to, published, null, engine, select, references, lines, explain, format);
  }

  /**
   * Starts a translator, runs a job with it and stops it.
   *
   * @param input reads the files of {@code --rules}
   */
  void run(CommandLine command, Input input, Job job) throws IOException, InterruptedException {
    if (cluster.isGiven()) {
      remote(command, input, job);
      return;
    }
    Pack built = pack.load(command.getErr()::println).open();
    var choice = new Packs.Choice(built, built.spec().direction(from, to));
    Split.engines(choice, engine);
    if (!rules.isGiven()) {
      local(built, job);
      return;
    }
    try (var folder = StateFolder.of(null)) {
      local(rules.apply(choice, input, folder.path(), command.getErr()::println), job);
    }
  }

  private void local(Pack version, Job job) throws IOException, InterruptedException {
    if (direct) {
      job.run(new DirectTranslator(version, threads));
    } else {
      embedded(version, job);
    }
  }

  /**
   * Tries corrections on a cluster's active version, which runs here so that nothing is published.
   */
  private void trial(CommandLine command, Input input, Job job)
      throws IOException, InterruptedException {
    try (var snapshot = new RulesSnapshot(cluster.cluster())) {
      Packs.Choice active = Packs.active(snapshot.catalog(), pack.named().orElse(null), from, to);
      job.run(
          new DirectTranslator(
              rules.apply(active, input, snapshot.folder(), command.getErr()::println), threads));
    }
  }

  private void embedded(Pack version, Job job) throws IOException, InterruptedException {
    Duration cap = version.spec().budgets().clock();
    try (var signal = new StopSignal();
        var state = StateFolder.of(null);
        var local =
            new LocalService(
                version,
                true,
                cluster.prefix(),
                new ServiceSettings(
                    ServiceSettings.ALL_STAGES, threads, cap, state.path(), true, 0),
                new LocalService.Ports(0, 0),
                new CompositeMeterRegistry());
        var translator =
            new TopicTranslator(
                local.channels(), Duration.ofDays(1), signal.or(local.service().failure()))) {
      job.run(translator);
    }
  }

  private void remote(CommandLine command, Input input, Job job)
      throws IOException, InterruptedException {
    if (direct) {
      throw new ParameterException(
          command, "--direct uses no cluster, so it cannot go with --bootstrap-server");
    }
    if (pack.named().filter(name -> name.contains("/")).isPresent()) {
      throw new ParameterException(
          command, "with --bootstrap-server, --pack is the name of a published pack, not a folder");
    }
    if (rules.isGiven()) {
      trial(command, input, job);
      return;
    }
    Channels channels = cluster.channels();
    channels.cluster().require(Topic.DOCUMENTS);
    try (var translator =
        new TopicTranslator(channels, Duration.ofSeconds(timeout), new CompletableFuture<>())) {
      job.run(translator);
    }
  }
}
