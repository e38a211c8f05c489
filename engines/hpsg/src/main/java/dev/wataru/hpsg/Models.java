package dev.wataru.hpsg;

import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.prune.Pruning;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.NgramModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statistical models that go with a grammar. Thread-safe.
 *
 * @param ranking orders readings and realizations
 * @param pruning narrows the first attempts at a sentence or an MRS; null for a full search
 * @param ngrams adds to the score of realizations; null for none
 */
public record Models(RankingModel ranking, @Nullable Pruning pruning, @Nullable NgramModel ngrams) {
  /** The names of the models in a folder. Each may be missing. */
  public static final String RANKING = "ranking.mem";

  public static final String PRUNING = "pruning.bin";
  public static final String NGRAMS = "ngrams.bin";
  public static final String ARPA = "ngrams.arpa";

  /** The grammar's own ranking model, if it has one, and nothing else. */
  public static Models of(Grammar grammar) {
    return of(grammar.companions().model());
  }

  public static Models of(RankingModel ranking) {
    return new Models(ranking, null, null);
  }

  /** These models without pruning. Readings then come in the order of the ranking model alone. */
  public Models exhaustive() {
    return new Models(ranking, null, ngrams);
  }

  public Models withRanking(RankingModel other) {
    return new Models(other, pruning, ngrams);
  }

  public Models withNgrams(@Nullable NgramModel other) {
    return new Models(ranking, pruning, other);
  }

  /**
   * These models, with those that a path holds in their place. It is a {@code .mem} file, an ARPA
   * file, or a folder like that of {@link #write}.
   *
   * @throws SourceException if it holds no model, or a malformed one
   */
  public Models with(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return withFile(String.valueOf(path.getFileName()), path);
    }
    List<String> names =
        Stream.of(RANKING, PRUNING, ARPA, NGRAMS)
            .filter(name -> Files.exists(path.resolve(name)))
            .toList();
    if (names.isEmpty()) {
      throw new SourceException(
          path.toString(),
          "the folder has no " + RANKING + ", " + PRUNING + ", " + NGRAMS + " or " + ARPA);
    }
    Models models = this;
    for (String name : names) {
      if (!name.equals(ARPA) || !names.contains(NGRAMS)) {
        models = models.withFile(name, path.resolve(name));
      }
    }
    return models;
  }

  /** These models with one more, whose kind is told by the name that it would have in a folder. */
  public Models withFile(String name, Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new SourceException(file.toString(), "no such file");
    }
    if (name.equals(PRUNING)) {
      return new Models(ranking, Pruning.open(file), ngrams);
    }
    if (name.equals(NGRAMS)) {
      return withNgrams(NgramModel.open(file));
    }
    return name.matches("(?i).*\\.(arpa|lm)(\\.gz)?")
        ? withNgrams(NgramModel.readArpa(file))
        : withRanking(RankingModel.read(file.toString(), new DiskSource().read(file)));
  }

  /**
   * Writes each model that there is.
   *
   * @param files gives the file for each name
   * @return the names that were written
   */
  public List<String> write(Function<String, Path> files) throws IOException {
    List<String> names = new ArrayList<>();
    if (ranking != RankingModel.NONE) {
      Files.writeString(files.apply(RANKING), ranking.write());
      names.add(RANKING);
    }
    if (pruning != null) {
      pruning.write(files.apply(PRUNING));
      names.add(PRUNING);
    }
    if (ngrams != null) {
      ngrams.write(files.apply(NGRAMS));
      names.add(NGRAMS);
    }
    return names;
  }
}
