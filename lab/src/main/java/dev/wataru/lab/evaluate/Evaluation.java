package dev.wataru.lab.evaluate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.api.metrics.Chrf;
import dev.wataru.api.metrics.Nist;
import dev.wataru.api.metrics.Tokenizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The running totals of coverage, scores and losses over a corpus. Not thread-safe. */
public final class Evaluation {
  /** The version of the JSON report. */
  private static final int FORMAT = 1;

  /** The lines of each table of losses in a text report. */
  private static final int SHOWN_LOSSES = 15;

  /** Sentences are grouped by length into so many bands, each but the last so wide. */
  private static final int BANDS = 8;

  private static final int BAND_WORDS = 4;

  /** The scores of a set of sentences. */
  private final class Scores {
    final Bleu bleu = new Bleu(tokenizer);
    final Chrf chrf = new Chrf();
    final Nist nist = new Nist(tokenizer);
    final Meteor meteor = new Meteor(tokenizer, Meteor.englishStems());
    int sentences;

    void add(String text, List<String> references) {
      bleu.add(text, references);
      chrf.add(text, references);
      nist.add(text, references);
      meteor.add(text, references);
      sentences++;
    }

    void writeTo(ObjectNode out) {
      out.put("sentences", sentences).put("bleu", bleu.score()).put("chrf", chrf.score());
      out.put("nist", nist.score()).put("meteor", meteor.score()).put("neva", bleu.neva());
      bleu.matches().forEach(out.putArray("matches")::add);
      bleu.totals().forEach(out.putArray("totals")::add);
      out.put("referenceLength", bleu.referenceLength())
          .put("brevityPenalty", bleu.brevityPenalty());
    }

    String row(String name) {
      return format(
          "%-14s%9d%8.2f%8.2f%8.3f%8.2f%8.2f\n",
          name, sentences, bleu.score(), chrf.score(), nist.score(), meteor.score(), bleu.neva());
    }
  }

  private final Tokenizer tokenizer;
  private final boolean lowercase;
  private final Scores all;
  private final Scores translated;
  private final Losses losses = new Losses();
  private final PairedBootstrap bootstrap = new PairedBootstrap();
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<Item> items = new ArrayList<>();

  /** An empty evaluation. With {@code lowercase}, all metrics ignore case. */
  public Evaluation(Tokenizer tokenizer, boolean lowercase) {
    this.tokenizer = tokenizer;
    this.lowercase = lowercase;
    all = new Scores();
    translated = new Scores();
  }

  /** Counts a sentence. */
  public void add(Item item, Outcome outcome) {
    items.add(item);
    outcomes.add(outcome);
    losses.add(outcome);
    all.add(cased(outcome.text()), references(item));
    if (outcome.status() == Outcome.Status.TRANSLATED) {
      translated.add(cased(outcome.text()), references(item));
    }
  }

  /** Counts a sentence in the comparison with a baseline, which translated it as {@code other}. */
  public void compare(Item item, Outcome outcome, String other) {
    bootstrap.add(
        new Bleu(tokenizer).add(cased(outcome.text()), references(item)),
        new Bleu(tokenizer).add(cased(other), references(item)));
  }

  /** One sentence with its own scores, as a line of JSON. */
  public String describe(Item item, Outcome outcome) {
    ObjectNode out =
        JsonNodeFactory.instance.objectNode().put("id", item.id()).put("source", item.source());
    item.references().forEach(out.putArray("references")::add);
    out.put("text", outcome.text())
        .put("status", name(outcome.status()))
        .put("engine", outcome.engine());
    out.put("stage", outcome.lostAt() == null ? null : name(outcome.lostAt()))
        .put("reason", outcome.reason())
        .put("cut", outcome.cut())
        .put("confidence", outcome.confidence());
    Scores own = new Scores();
    own.add(cased(outcome.text()), references(item));
    return out.put("bleu", own.bleu.sentenceScore()).put("chrf", own.chrf.score()).toString();
  }

  /** The scores of the most confident quarter, if every sentence has a confidence. */
  private Optional<Scores> confident() {
    if (outcomes.size() < 4 || outcomes.stream().anyMatch(each -> each.confidence() == null)) {
      return Optional.empty();
    }
    Scores scores = new Scores();
    IntStream.range(0, outcomes.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(n -> -Objects.requireNonNull(outcomes.get(n).confidence())))
        .limit(outcomes.size() / 4)
        .forEach(n -> scores.add(cased(outcomes.get(n).text()), references(items.get(n))));
    return Optional.of(scores);
  }

  private List<String> references(Item item) {
    return item.references().stream().map(this::cased).toList();
  }

  private String cased(String text) {
    return lowercase ? text.toLowerCase(Locale.ROOT) : text;
  }

  /**
   * The report as JSON.
   *
   * @param about what was evaluated, such as the pack and the corpus
   * @param staged whether the outcomes know of stages
   */
  public String json(Map<String, String> about, boolean staged) {
    ObjectNode out = JsonNodeFactory.instance.objectNode().put("format", FORMAT);
    about.forEach(out::put);
    out.put("sentences", all.sentences);
    if (staged) {
      coverage().forEach(out.putObject("coverage")::put);
      engines().forEach(out.putObject("engines")::put);
      out.put("cut", count(Outcome::cut));
    }
    statuses().forEach(out.putObject("status")::put);
    out.put("bleu", all.bleu.score()).put("chrf", all.chrf.score());
    ObjectNode scores = out.putObject("scores").put("signature", signature());
    all.writeTo(scores.putObject("all"));
    translated.writeTo(scores.putObject("translated"));
    confident().ifPresent(quarter -> quarter.writeTo(scores.putObject("confident")));
    if (!bootstrap.isEmpty()) {
      PairedBootstrap.Result test = bootstrap.test();
      out.putObject("comparison")
          .put("baseline", test.baseline())
          .put("gain", test.gain())
          .put("low", test.low())
          .put("high", test.high())
          .put("p", test.p());
    }
    if (staged) {
      write(losses.causes(), "stage", out.putArray("losses"));
      write(losses.culprits(), "culprit", out.putArray("culprits"));
    }
    return out.toPrettyString() + "\n";
  }

  private static void write(List<Losses.Count> counts, String first, ArrayNode out) {
    for (Losses.Count count : counts) {
      out.addObject()
          .put(first, count.key().get(0))
          .put("cause", count.key().get(1))
          .put("sentences", count.sentences());
    }
  }

  private static void write(List<Losses.Count> counts, String heading, StringBuilder out) {
    if (!counts.isEmpty()) {
      out.append(format("\n%9s  %s\n", "sentences", heading));
      counts.stream()
          .limit(SHOWN_LOSSES)
          .forEach(
              count ->
                  out.append(
                      format("%9d  %s\n", count.sentences(), String.join(": ", count.key()))));
    }
  }

  /** The report as tables, with the parameters of {@link #json}. */
  public String text(Map<String, String> about, boolean staged) {
    StringBuilder out = new StringBuilder();
    about.forEach((name, value) -> out.append(format("%-14s%s\n", name, value)));
    if (staged) {
      out.append(format("\n%-14s%9s%8s%10s\n", "stage", "passed", "of all", "of input"));
      long input = all.sentences;
      for (Map.Entry<String, Long> stage : coverage().entrySet()) {
        long passed = stage.getValue();
        out.append(
            format(
                "%-14s%9d%8s%10s\n",
                stage.getKey(), passed, share(passed, all.sentences), share(passed, input)));
        input = passed;
      }
    }
    table("status", statuses(), out);
    if (engines().size() > 1) {
      table("engine", engines(), out);
    }
    write(losses.causes(), "lost in", out);
    write(losses.culprits(), "lost to", out);
    out.append(
        format(
            "\n%-14s%9s%8s%8s%8s%8s%8s\n",
            "scored", "sentences", "BLEU", "chrF", "NIST", "METEOR", "NEVA"));
    out.append(all.row("all"))
        .append(translated.row("translated"))
        .append(confident().map(quarter -> quarter.row("confident")).orElse(""))
        .append('\n')
        .append(signature())
        .append('\n');
    if (!bootstrap.isEmpty()) {
      PairedBootstrap.Result test = bootstrap.test();
      out.append(
          format(
              "BLEU is %+.2f on the baseline's %.2f (95%%: %+.2f to %+.2f; p = %.3f; %d paired samples).\n",
              test.gain(),
              test.baseline(),
              test.low(),
              test.high(),
              test.p(),
              PairedBootstrap.SAMPLES));
    }
    if (count(Outcome::cut) > 0) {
      out.append("A budget cut short the search for ")
          .append(count(Outcome::cut))
          .append(" sentence(s).\n");
    }
    return out.toString();
  }

  /** The report as one HTML page that needs no other file, with the parameters of {@link #json}. */
  public String html(Map<String, String> about, boolean staged) {
    var page = new ReportPage(about, signature());
    page.scores(
        "Scores",
        "Sentences",
        List.of(
            line("All", all, translated.sentences),
            line("Translated whole", translated, translated.sentences)));
    Map<String, Long> funnel = new LinkedHashMap<>(Map.of("given", (long) all.sentences));
    if (staged) {
      coverage().forEach((stage, passed) -> funnel.put("passed " + stage, passed));
    }
    funnel.put("translated whole", (long) translated.sentences);
    page.funnel(funnel);
    page.scores("Scores by sentence length", "Words of the reference", byLength());
    page.losses(losses.causes());
    page.worst(
        IntStream.range(0, items.size())
            .mapToObj(index -> judged(items.get(index), outcomes.get(index)))
            .toList());
    return page.toString();
  }

  private ReportPage.Judged judged(Item item, Outcome outcome) {
    Chrf chrf = new Chrf();
    chrf.add(cased(outcome.text()), references(item));
    return new ReportPage.Judged(item, outcome, chrf.score());
  }

  private static ReportPage.Line line(String name, Scores scores, long whole) {
    return new ReportPage.Line(
        name, scores.sentences, whole, scores.bleu.score(), scores.chrf.score());
  }

  private List<ReportPage.Line> byLength() {
    Map<Integer, Scores> bands = new TreeMap<>();
    Map<Integer, Long> whole = new TreeMap<>();
    for (int index = 0; index < items.size(); index++) {
      Item item = items.get(index);
      Outcome outcome = outcomes.get(index);
      int words = item.references().get(0).strip().split("\\s+", -1).length;
      int band = Math.min(BANDS - 1, (words - 1) / BAND_WORDS);
      bands.computeIfAbsent(band, key -> new Scores()).add(cased(outcome.text()), references(item));
      whole.merge(band, outcome.status() == Outcome.Status.TRANSLATED ? 1L : 0L, Long::sum);
    }
    List<ReportPage.Line> lines = new ArrayList<>();
    bands.forEach(
        (band, scores) -> {
          String end = band == BANDS - 1 ? " or more" : " to " + (band + 1) * BAND_WORDS;
          lines.add(line((band * BAND_WORDS + 1) + end, scores, whole.getOrDefault(band, 0L)));
        });
    return lines;
  }

  private void table(String heading, Map<String, Long> counts, StringBuilder out) {
    out.append(format("\n%-14s%9s%8s\n", heading, "sentences", "of all"));
    counts.forEach(
        (name, count) ->
            out.append(format("%-14s%9d%8s\n", name, count, share(count, all.sentences))));
  }

  private Map<String, Long> coverage() {
    Map<String, Long> passed = new LinkedHashMap<>();
    for (Outcome.Stage stage : Outcome.Stage.values()) {
      passed.put(name(stage), count(outcome -> outcome.passed(stage)));
    }
    return passed;
  }

  private Map<String, Long> statuses() {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Outcome.Status status : Outcome.Status.values()) {
      counts.put(name(status), count(outcome -> outcome.status() == status));
    }
    return counts;
  }

  /** How many sentences each engine answered. */
  private Map<String, Long> engines() {
    Map<String, Long> counts = new TreeMap<>();
    for (Outcome outcome : outcomes) {
      if (outcome.engine() != null && outcome.status() != Outcome.Status.UNTRANSLATED) {
        counts.merge(outcome.engine(), 1L, Long::sum);
      }
    }
    return counts;
  }

  private long count(Predicate<Outcome> test) {
    return outcomes.stream().filter(test).count();
  }

  private String signature() {
    return "BLEU-4, "
        + tokenizer.label()
        + " tokens, exponential smoothing; chrF2, order 6; "
        + (lowercase ? "lower-cased" : "cased");
  }

  private static String share(long part, long whole) {
    return whole == 0 ? "-" : format("%.1f%%", 100.0 * part / whole);
  }

  private static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
