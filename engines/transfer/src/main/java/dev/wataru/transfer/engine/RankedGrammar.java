package dev.wataru.transfer.engine;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.semantics.TextSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The source or target grammar of a pack, with its models and its tokenizer. */
public record RankedGrammar(Grammar grammar, Models models, Tokenizer tokenizer) {
  /** Compiles one side, trains the models that it lacks, and writes both into the pack. */
  static RankedGrammar build(String side, EngineProvider.Build build, TextSource files)
      throws IOException {
    build.report("Compiling the " + side + " grammar");
    Grammar grammar = compile(side, build, files, List.of());
    Tokenizer tokenizer = tokenizer(side, build.settings());
    Models added = new SideTraining(side, build, files).models(grammar, tokenizer);
    List<String> names = added.write(name -> build.file(side + "." + name));
    Files.write(build.file(side + ".models"), names);
    boolean ranks = added.ranking() != RankingModel.NONE;
    return new RankedGrammar(
        grammar, ranks ? added : added.withRanking(grammar.companions().model()), tokenizer);
  }

  /** This side with further overlays and the same models. It takes its place in the pack. */
  RankedGrammar extended(
      String side, EngineProvider.Build build, TextSource files, List<Path> overlays)
      throws IOException {
    return overlays.isEmpty()
        ? this
        : new RankedGrammar(compile(side, build, files, overlays), models, tokenizer);
  }

  private static Grammar compile(
      String side, EngineProvider.Build build, TextSource files, List<Path> further)
      throws IOException {
    Settings settings = build.settings();
    Path config = build.source(settings.required(side + ".grammar"));
    List<Path> overlays =
        Stream.concat(
                settings.all(side + ".overlays").stream().map(build::source), further.stream())
            .toList();
    byte[] image = Grammar.compile(config, overlays, files, build::report);
    Files.write(build.file(side + ".grammar"), image);
    return Grammar.open(ByteBuffer.wrap(image), config.toString());
  }

  /**
   * Opens one side of a compiled pack.
   *
   * @param side {@code source} or {@code target}
   * @param settings those of the {@code mrs} engine
   * @param files finds that engine's files
   */
  public static RankedGrammar open(String side, Settings settings, Function<String, Path> files)
      throws IOException {
    return open(side, settings, files, Grammar.open(files.apply(side + ".grammar")));
  }

  static RankedGrammar open(
      String side, Settings settings, Function<String, Path> files, Grammar grammar)
      throws IOException {
    List<String> names = Files.readAllLines(files.apply(side + ".models"));
    Models models =
        names.contains(Models.RANKING) ? Models.of(RankingModel.NONE) : Models.of(grammar);
    for (String name : names) {
      models = models.withFile(name, files.apply(side + "." + name));
    }
    return new RankedGrammar(grammar, models, tokenizer(side, settings));
  }

  private static Tokenizer tokenizer(String side, Settings settings) {
    return settings.all(side + ".tokenizer").contains("ipadic") ? Tokenizer.IPADIC : Tokenizer.REPP;
  }
}
