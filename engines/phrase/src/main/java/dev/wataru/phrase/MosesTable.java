package dev.wataru.phrase;

import dev.wataru.api.RuleStore;
import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.LineReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Phrase tables and reordering tables (msd-bidirectional-fe) in the text format of Moses. A line is
 * {@code source ||| target ||| scores ||| links ||| counts}, of which the last two may be missing.
 */
final class MosesTable {
  private static final String BAR = " ||| ";
  private static final Pattern FIELDS = Pattern.compile("\\|\\|\\|");
  private static final Pattern SPACE = Pattern.compile("[ \t]+");
  private static final Pattern LINK = Pattern.compile("(\\d{1,3})-(\\d{1,3})");
  private static final MathContext DIGITS = new MathContext(4);

  /** The ampersand is first, as it is escaped first and restored last. */
  private static final List<List<String>> ESCAPES =
      Stream.of("& amp", "| #124", "< lt", "> gt", "' apos", "\" quot", "[ #91", "] #93")
          .map(pair -> List.of(pair.substring(0, 1), "&" + pair.substring(2) + ";"))
          .toList();

  private MosesTable() {}

  /**
   * Reads a table, in any order. A reordering table must list its pairs in the same order, and may
   * leave some out.
   *
   * @throws SourceException at the first fault
   */
  static void read(
      Path file, @Nullable Path reordering, PhraseTable.Builder table, Consumer<String> warnings)
      throws IOException {
    Map<List<String>, List<Phrase>> phrases = new LinkedHashMap<>();
    int overlong = 0;
    try (LineReader lines = LineReader.open(file);
        LineReader turns = reordering == null ? null : LineReader.open(reordering)) {
      List<List<String>> turn = turns == null ? null : next(turns);
      for (List<List<String>> row = next(lines); row != null; row = next(lines)) {
        float[] scores = Phrase.flat(0);
        scores(row.get(2), scores, 0, Phrase.SCORES, lines);
        if (turns != null && turn != null && turn.subList(0, 2).equals(row.subList(0, 2))) {
          scores(turn.get(2), scores, Phrase.SCORES, Phrase.TURNS, turns);
          turn = next(turns);
        }
        if (Math.max(row.get(0).size(), row.get(1).size()) > Phrase.MAX_WORDS) {
          overlong++;
        } else {
          List<String> source = row.get(0).stream().map(Writing::lower).toList();
          List<Phrase> known = phrases.computeIfAbsent(source, unused -> new ArrayList<>(1));
          known.add(new Phrase(row.get(1), links(row, lines), scores, count(row, lines)));
        }
      }
      if (turns != null && turn != null) {
        throw turns.fault(
            "this pair is not in the phrase table, or the two are sorted differently");
      }
    }
    if (phrases.isEmpty()) {
      throw new SourceException(file.toString(), "it has no phrase pair");
    } else if (overlong > 0) {
      warnings.accept(
          "%s: left out %d pairs of more than %d words"
              .formatted(file, overlong, Phrase.MAX_WORDS));
    }
    phrases.forEach(table::add);
  }

  private static @Nullable List<List<String>> next(LineReader lines) throws IOException {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    List<List<String>> row =
        FIELDS
            .splitAsStream(line)
            .map(
                field ->
                    SPACE
                        .splitAsStream(field)
                        .filter(word -> !word.isEmpty())
                        .map(MosesTable::unescape)
                        .toList())
            .toList();
    if (row.size() < 3 || row.get(0).isEmpty() || row.get(1).isEmpty()) {
      throw lines.fault("expected source ||| target ||| scores");
    }
    return row;
  }

  /** Older tables have a fifth score, which is constant. */
  private static void scores(
      List<String> field, float[] scores, int from, int count, LineReader lines) {
    if (field.size() != count && !(from == 0 && field.size() == count + 1)) {
      throw lines.fault("expected " + count + " scores, not " + field.size());
    }
    for (int i = 0; i < count; i++) {
      double probability = number(field.get(i), lines);
      if (probability > 1.001) {
        throw lines.fault(field.get(i) + " is not a probability");
      }
      scores[from + i] = (float) StrictMath.log(Math.max(probability, Float.MIN_NORMAL));
    }
  }

  private static double number(String text, LineReader lines) {
    try {
      double number = Double.parseDouble(text);
      if (number >= 0) {
        return number;
      }
      throw lines.fault(text + " is not a probability or a count; logarithms are not read");
    } catch (NumberFormatException e) {
      throw lines.fault(text + " is not a number");
    }
  }

  /** With no links given, every word is linked to every other. */
  private static long links(List<List<String>> row, LineReader lines) {
    long links = 0;
    for (String text : row.size() > 3 ? row.get(3) : List.<String>of()) {
      Matcher link = LINK.matcher(text);
      if (!link.matches()
          || Integer.parseInt(link.group(1)) >= row.get(0).size()
          || Integer.parseInt(link.group(2)) >= row.get(1).size()) {
        throw lines.fault(text + " is not a link between two of the words");
      }
      links |= Phrase.link(Integer.parseInt(link.group(1)), Integer.parseInt(link.group(2)));
    }
    long all = (1L << row.get(1).size()) - 1;
    return links != 0
        ? links
        : IntStream.range(0, row.get(0).size()).mapToLong(i -> all << (Phrase.MAX_WORDS * i)).sum();
  }

  private static int count(List<List<String>> row, LineReader lines) {
    return row.size() > 4 && row.get(4).size() > 2
        ? (int) Math.ceil(number(row.get(4).get(2), lines))
        : 0;
  }

  /** Writes both tables. The counts of each side alone are estimated from the pair's. */
  static void write(PhraseTable table, RuleStore store, Writer phrases, Writer turns)
      throws IOException {
    try {
      table.forEach(
          store,
          (source, translations) ->
              translations.forEach(each -> write(source, each, phrases, turns)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void write(List<String> source, Phrase phrase, Writer phrases, Writer turns) {
    String pair = escape(source) + BAR + escape(phrase.target()) + BAR;
    float[] scores = phrase.scores();
    String counts =
        Math.round(phrase.count() / Math.exp(scores[0]))
            + " "
            + Math.round(phrase.count() / Math.exp(scores[2]))
            + " "
            + phrase.count();
    try {
      phrases.write(
          pair
              + decimals(scores, 0, Phrase.SCORES)
              + BAR
              + phrase.wordLinks(source.size())
              + BAR
              + counts
              + "\n");
      turns.write(pair + decimals(scores, Phrase.SCORES, scores.length) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decimals(float[] scores, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> new BigDecimal(Math.exp(scores[i]), DIGITS).toString())
        .collect(Collectors.joining(" "));
  }

  private static String escape(List<String> words) {
    String text = String.join(" ", words);
    for (List<String> escape : ESCAPES) {
      text = text.replace(escape.get(0), escape.get(1));
    }
    return text;
  }

  private static String unescape(String word) {
    String text = word;
    for (int i = ESCAPES.size() - 1; i >= 0 && text.contains("&"); i--) {
      text = text.replace(ESCAPES.get(i).get(1), ESCAPES.get(i).get(0));
    }
    return text;
  }
}
