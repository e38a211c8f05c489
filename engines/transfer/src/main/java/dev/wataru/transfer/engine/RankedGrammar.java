package dev.wataru.transfer.engine;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.rank.CountTrainer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.semantics.TextSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The source or target grammar of a pack, with the model that ranks its results. */
record RankedGrammar(Grammar grammar, RankingModel model) {
  /**
   * Compiles one side into the pack. Treebanks are counted if the grammar has no model of its own.
   */
  static RankedGrammar build(String side, EngineProvider.Build build, TextSource files)
      throws IOException {
    Settings settings = build.settings();
    build.report("Compiling the " + side + " grammar");
    Path config = build.source(settings.required(side + ".grammar"));
    List<Path> overlays = settings.all(side + ".overlays").stream().map(build::source).toList();
    byte[] image = Grammar.compile(config, overlays, files, build::report);
    Files.write(build.file(side + ".grammar"), image);
    Grammar grammar = Grammar.open(ByteBuffer.wrap(image), config.toString());
    if (!needsCounts(side, settings, grammar)) {
      return new RankedGrammar(grammar, grammar.companions().model());
    }
    Map<String, String> types = new HashMap<>();
    for (Entry entry : grammar.lexicon().entries()) {
      types.put(
          entry.name().toLowerCase(Locale.ROOT), entry.lexicalType().toLowerCase(Locale.ROOT));
    }
    Map<String, String> renames =
        settings
            .optional(side + ".treebank-renames")
            .map(file -> Treebank.renames(build.source(file), files))
            .orElse(Map.of());
    CountTrainer trainer = new CountTrainer(types);
    for (String profile : settings.all(side + ".treebanks")) {
      build.report("Counting the trees of " + profile);
      Treebank.read(build.source(profile), renames).forEach(item -> trainer.add(item.derivation()));
    }
    RankingModel model = trainer.model();
    Files.writeString(build.file(side + ".model"), model.write());
    return new RankedGrammar(grammar, model);
  }

  static RankedGrammar open(
      String side, Settings settings, Function<String, Path> files, Function<Path, Grammar> images)
      throws IOException {
    Grammar grammar = images.apply(files.apply(side + ".grammar"));
    String model = side + ".model";
    return new RankedGrammar(
        grammar,
        needsCounts(side, settings, grammar)
            ? RankingModel.read(model, Files.readString(files.apply(model)))
            : grammar.companions().model());
  }

  private static boolean needsCounts(String side, Settings settings, Grammar grammar) {
    return !settings.all(side + ".treebanks").isEmpty()
        && grammar.companions().model() == RankingModel.NONE;
  }
}
