package dev.wataru.packs;

import dev.wataru.api.Candidate;
import dev.wataru.api.Settings;
import dev.wataru.packs.internal.Table;
import dev.wataru.statistics.Bitext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A direction's table {@code ranked}: the weights to start from, and the corpus to tune them on.
 */
final class Tuning {
  private static final String WEIGHTS = "weights";
  private static final String AT_MOST = "at-most";
  private static final int USUAL_SENTENCES = 1500;
  private static final int MOST_SENTENCES = 100_000;

  /** Under a limit on training pairs, one sentence is tuned on for so many of them. */
  private static final int PAIRS_PER_SENTENCE = 20;

  /** Fewer sentences than this would only spoil the weights that the recipe gives. */
  private static final int FEWEST_SENTENCES = 20;

  private final PackSpec.Direction direction;
  private final Map<String, Double> start;
  private final Map<String, Double> ceilings;
  private final List<Bitext.Pair> pairs = new ArrayList<>();
  private final boolean stripsSpaces;
  private final Consumer<String> progress;

  /**
   * Reads the table and the corpus, so that a fault in either shows before the engines are built.
   */
  Tuning(
      PackSpec.Direction direction,
      Table table,
      SourcePaths paths,
      int limit,
      Consumer<String> progress)
      throws IOException {
    this.direction = direction;
    this.progress = progress;
    table.only(List.of("corpus", "sentences", "strip-spaces", WEIGHTS, AT_MOST));
    Settings settings = table.settings();
    start = weights(table, WEIGHTS);
    ceilings = weights(table, AT_MOST);
    ceilings.forEach(
        (name, most) -> start.put(name, Math.min(most, start.getOrDefault(name, 0.0))));
    String strip = settings.optional("strip-spaces").orElse("false");
    if (!strip.matches("true|false")) {
      throw table.fault("strip-spaces", "strip-spaces must be true or false");
    }
    stripsSpaces = Boolean.parseBoolean(strip);
    long most = table.number("sentences", USUAL_SENTENCES, MOST_SENTENCES);
    List<Path> files =
        settings.all("corpus").stream()
            .map(file -> paths.resolve(file, cause -> table.faultAtValue(file, cause)))
            .toList();
    if (files.isEmpty() && start.isEmpty()) {
      throw table.fault("ranked needs a corpus to tune on, or weights");
    }
    if (!files.isEmpty() && limit / PAIRS_PER_SENTENCE >= FEWEST_SENTENCES) {
      Bitext.read(files, direction.from(), direction.to(), null, progress).stream()
          .limit(Math.min(most, limit / PAIRS_PER_SENTENCE))
          .forEach(pairs::add);
    }
  }

  private static Map<String, Double> weights(Table table, String key) {
    Map<String, Double> weights = new TreeMap<>();
    table
        .table(key)
        .settings()
        .values()
        .forEach(
            (name, values) -> {
              String text = String.join(" ", values);
              if (!text.matches("-?\\d{1,9}(\\.\\d+)?(E-\\d+)?")) {
                throw table.fault(key, "the weight of " + name + " must be a number, not " + text);
              }
              weights.put(name, Double.parseDouble(text));
            });
    return weights;
  }

  PackSpec.Direction direction() {
    return direction;
  }

  /** Translates the corpus with every engine, and finds the weights that choose best. */
  Ranking run(Pack pack) throws IOException {
    Map<String, Ranking.Model> models = new HashMap<>();
    if (pairs.isEmpty()) {
      models.put(Ranking.ALL, new Ranking.Model(start, null));
      direction.engines().forEach(each -> models.put(each.name(), new Ranking.Model(start, null)));
      return new Ranking(models);
    }
    progress.accept(
        "Tuning the ranked selector of "
            + direction.label()
            + " on "
            + pairs.size()
            + " sentences");
    List<Bitext.Pair> tried =
        pairs.stream()
            .filter(pair -> source(pair).codePoints().count() <= pack.spec().sentenceLimit())
            .toList();
    List<String> references = tried.stream().map(Bitext.Pair::target).toList();
    List<String> sources = tried.stream().map(this::source).toList();
    TuningRuns runs =
        new TuningRuns(pack, direction, sources, EngineBuild.trainingCache(Ranking.NAME), progress);
    List<Pack.Member> engines = pack.engines(direction.from(), direction.to());
    List<List<List<Candidate>>> together = new ArrayList<>();
    for (Pack.Member engine : engines) {
      List<List<Candidate>> lists = runs.realizations(engine);
      models.put(engine.name(), train(engine.name() + " alone", List.of(lists), references));
      lists = contested(lists, sources);
      for (Pack.Member judge : engines.size() > 1 ? engines : List.<Pack.Member>of()) {
        lists = runs.assessed(lists, judge, engine.name());
      }
      together.add(lists);
    }
    if (engines.size() > 1) {
      models.put(Ranking.ALL, train("all engines together", together, references));
    }
    return new Ranking(models);
  }

  /** Leaves out the realizations of the sentences for which only one engine has a turn. */
  private List<List<Candidate>> contested(List<List<Candidate>> lists, List<String> sources) {
    return IntStream.range(0, lists.size())
        .mapToObj(
            n ->
                direction.engines().stream()
                            .filter(each -> direction.tries(each.name(), sources.get(n)))
                            .count()
                        > 1
                    ? lists.get(n)
                    : List.<Candidate>of())
        .toList();
  }

  private String source(Bitext.Pair pair) {
    return stripsSpaces ? pair.source().replace(" ", "") : pair.source();
  }

  private Ranking.Model train(
      String what, List<List<List<Candidate>>> engines, List<String> references) {
    return new RankingTrainer(engines, references)
        .train(start, ceilings, result -> progress.accept("Tuned " + what + ": " + result));
  }
}
