package dev.wataru.transfer.engine;

import dev.wataru.api.EngineProvider;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.generate.Fluency;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.train.ModelCache;
import dev.wataru.semantics.TextSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gathers the models that a recipe gives one grammar, and trains the others from its data. */
final class SideTraining {
  /** A build with a limit trains on as many trees as sentence pairs, but on no fewer than this. */
  private static final int FEWEST_TREES = 600;

  private final String side;
  private final EngineProvider.Build build;
  private final TextSource files;

  SideTraining(String side, EngineProvider.Build build, TextSource files) {
    this.side = side;
    this.build = build;
    this.files = files;
  }

  /** The models besides the grammar's own. */
  Models models(Grammar grammar, Tokenizer tokenizer) throws IOException {
    Models models = Models.of(RankingModel.NONE);
    for (Path given : paths("models")) {
      models = models.with(given);
    }
    if (models.pruning() == null && !paths("treebanks").isEmpty()) {
      Models trained = fromTreebanks(grammar, tokenizer);
      boolean ranks = models.ranking() != RankingModel.NONE;
      models =
          (ranks ? trained.withRanking(models.ranking()) : trained).withNgrams(models.ngrams());
    }
    if (models.ngrams() == null && !paths("text").isEmpty()) {
      build.report("Counting the n-grams of the " + side + " language");
      models =
          models.withNgrams(Fluency.train(paths("text"), build.from(), build.to(), build::report));
    }
    return models;
  }

  private List<Path> paths(String key) {
    return build.settings().all(side + "." + key).stream().map(build::source).toList();
  }

  private Models fromTreebanks(Grammar grammar, Tokenizer tokenizer) throws IOException {
    Map<String, String> renames = new HashMap<>();
    paths("treebank-renames").forEach(file -> renames.putAll(Treebank.renames(file, files)));
    List<Treebank.Item> all =
        paths("treebanks").stream()
            .flatMap(profile -> Treebank.read(profile, renames).stream())
            .toList();
    int count = Math.min(all.size(), Math.max(FEWEST_TREES, build.limit()));
    List<Treebank.Item> items =
        IntStream.range(0, count)
            .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
            .toList();
    return new ModelCache(build.cache("models")).train(grammar, tokenizer, items, build::report);
  }
}
