package dev.wataru.packs;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.Settings;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.packs.internal.Table;
import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.Tuner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A direction's table {@code ranked}: the weights to start from, and the corpus to tune them on.
 */
final class Tuning {
  private static final String WEIGHTS = "weights";
  private static final int USUAL_SENTENCES = 1500;
  private static final int MOST_SENTENCES = 100_000;

  /** Under a limit on training pairs, one sentence is tuned on for so many of them. */
  private static final int PAIRS_PER_SENTENCE = 20;

  /** Fewer sentences than this would only spoil the weights that the recipe gives. */
  private static final int FEWEST_SENTENCES = 20;

  private static final int REPORT_EVERY = 250;

  private final PackSpec.Direction direction;
  private final Map<String, Double> start = new TreeMap<>();
  private final List<Bitext.Pair> pairs = new ArrayList<>();
  private final boolean stripsSpaces;
  private final Consumer<String> progress;

  /** A realization's features, with its score against the reference. */
  private record Entry(Map<String, Double> features, Bleu bleu) {}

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
    table.only(List.of("corpus", "sentences", "strip-spaces", WEIGHTS));
    Settings settings = table.settings();
    table
        .table(WEIGHTS)
        .settings()
        .values()
        .forEach((name, values) -> start.put(name, weight(name, values, table)));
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

  private static double weight(String name, List<String> values, Table table) {
    String text = String.join(" ", values);
    if (!text.matches("-?\\d{1,9}(\\.\\d+)?(E-\\d+)?")) {
      throw table.fault(WEIGHTS, "the weight of " + name + " must be a number, not " + text);
    }
    return Double.parseDouble(text);
  }

  PackSpec.Direction direction() {
    return direction;
  }

  /** Translates the corpus with every engine, and finds the weights that choose best. */
  Ranking run(Pack pack) {
    if (pairs.isEmpty()) {
      return new Ranking(start);
    }
    progress.accept(
        "Tuning the ranked selector of "
            + direction.label()
            + " on "
            + pairs.size()
            + " sentences");
    List<Pack.Member> engines = pack.engines(direction.from(), direction.to());
    Tuner tuner = new Tuner();
    int lists = 0;
    for (int done = 0; done < pairs.size(); ) {
      List<Bitext.Pair> some = pairs.subList(done, Math.min(pairs.size(), done + REPORT_EVERY));
      for (List<Entry> list :
          some.parallelStream()
              .flatMap(pair -> lists(pair, engines, pack.spec()).stream())
              .toList()) {
        int number = lists++;
        list.forEach(entry -> tuner.add(number, entry.features(), entry.bleu()));
      }
      done += some.size();
      progress.accept("Translated " + done + " of " + pairs.size() + " sentences");
    }
    if (lists == 0) {
      progress.accept("No sentence was translated, so the weights stay as they are");
      return new Ranking(start);
    }
    Tuner.Result tuned = tuner.tune(start);
    progress.accept(
        String.format(
            Locale.ROOT, "Tuning took BLEU from %.2f to %.2f", tuner.bleu(start), tuned.bleu()));
    return new Ranking(tuned.weights());
  }

  /**
   * The choices that a sentence poses: among the whole realizations of each engine, since a
   * document may ask for one engine, and among those of all.
   */
  private List<List<Entry>> lists(Bitext.Pair pair, List<Pack.Member> engines, PackSpec spec) {
    String sentence = stripsSpaces ? pair.source().replace(" ", "") : pair.source();
    List<List<Entry>> lists = new ArrayList<>();
    if (sentence.codePointCount(0, sentence.length()) > spec.sentenceLimit()) {
      return lists;
    }
    Function<Candidate, Map<String, Double>> describer = Ranking.describer(engines, sentence);
    List<String> reference = List.of(pair.target().toLowerCase(Locale.ROOT));
    for (Pack.Member member : engines) {
      List<Entry> list = new ArrayList<>();
      for (Candidate realization : realizations(member, sentence, spec)) {
        String text = Objects.requireNonNullElse(realization.text(), "").toLowerCase(Locale.ROOT);
        list.add(new Entry(describer.apply(realization), new Bleu().add(text, reference)));
      }
      if (!list.isEmpty()) {
        lists.add(list);
      }
    }
    if (lists.size() > 1) {
      lists.add(lists.stream().flatMap(List::stream).toList());
    }
    return lists;
  }

  private static List<Candidate> realizations(Pack.Member member, String sentence, PackSpec spec) {
    Engine engine = member.engine();
    FanOut fanOut = spec.fanOut();
    PackSpec.Budgets budgets = spec.budgets();
    List<Candidate> parses =
        whole(fanOut.parses(), budgets.parse(), budget -> engine.parse(sentence, fanOut, budget));
    List<Candidate> hypotheses =
        whole(
            parses.size() * fanOut.transfers(),
            budgets.transfer(),
            budget -> engine.transfer(parses, member.rules(), fanOut, budget));
    return whole(
        hypotheses.size() * fanOut.realizations(),
        budgets.realize(),
        budget -> engine.realize(hypotheses, fanOut, budget));
  }

  /** A stage's candidates up to the first partial one. No clock runs, so every build agrees. */
  private static List<Candidate> whole(int most, long units, Function<Budget, Candidates> stage) {
    List<Candidate> found = new ArrayList<>();
    try {
      if (most > 0) {
        Stream.generate(stage.apply(Budget.unlimited().share(units))::next)
            .limit(most)
            .takeWhile(next -> next != null && next.shortfall() == null)
            .forEachOrdered(found::add);
      }
    } catch (BudgetExceededException e) {
      return found;
    }
    return found;
  }
}
