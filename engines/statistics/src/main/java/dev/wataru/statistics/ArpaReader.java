package dev.wataru.statistics;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Reads the ARPA format. As in KenLM, the context of every n-gram must be listed too. Memory grows
 * with the lines that are read, not with the counts that the header claims.
 */
final class ArpaReader {
  private static final Pattern COUNT = Pattern.compile("ngram\\s+(\\d)\\s*=\\s*(\\d{1,9})");
  private static final double LN_10 = Math.log(10);

  /** The natural logarithm for a mark that a file leaves out, as closed vocabularies do. */
  private static final float UNLISTED = -20;

  private final LineReader lines;
  private final Vocabulary vocabulary = NgramModel.marks();
  private final List<NgramLevel> levels = new ArrayList<>();
  private String line = "";

  ArpaReader(LineReader lines) {
    this.lines = lines;
  }

  NgramModel read() throws IOException {
    while (!line.equals("\\data\\")) {
      advance("\\data\\, so it is not in the ARPA format");
    }
    List<Integer> counts = new ArrayList<>();
    for (advance("its n-grams"); !line.startsWith("\\") || counts.isEmpty(); advance("\\end\\")) {
      Matcher count = COUNT.matcher(line);
      if (!count.matches() || Integer.parseInt(count.group(1)) != counts.size() + 1) {
        throw lines.fault("expected ngram " + (counts.size() + 1) + "=COUNT");
      }
      counts.add(Integer.valueOf(count.group(2)));
    }
    if (counts.stream().mapToLong(count -> count).sum() > NgramTrie.MAX_NGRAMS - 3) {
      throw lines.fault("a model may have at most " + NgramTrie.MAX_NGRAMS + " n-grams");
    }
    for (int n = 1; n <= counts.size(); n++) {
      expect("\\" + n + "-grams:");
      levels.add(level(n, counts.get(n - 1)));
    }
    expect("\\end\\");
    Arrays.fill(levels.get(levels.size() - 1).backoffs(), 0);
    return new NgramModel(levels.size(), vocabulary, NgramTrie.of(levels));
  }

  private void advance(String awaited) throws IOException {
    String next = lines.next();
    if (next == null) {
      throw lines.fault("the file ends before " + awaited);
    }
    line = next;
  }

  private void expect(String heading) {
    if (!line.equals(heading)) {
      throw lines.fault("expected " + heading + ", by the counts in the header");
    }
  }

  private NgramLevel level(int n, int count) throws IOException {
    LongStream.Builder keys = LongStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = 0; i < count; i++) {
      advance("its last " + n + "-gram");
      StringTokenizer fields = new StringTokenizer(line, " \t");
      if (fields.countTokens() != n + 1 && fields.countTokens() != n + 2) {
        throw lines.fault(
            "expected %d-gram %d of %d: a log-probability, the words and perhaps a back-off weight"
                .formatted(n, i + 1, count));
      }
      double probability = number(fields.nextToken());
      if (probability > 0) {
        throw lines.fault("a log-probability cannot be positive");
      }
      keys.add(key(fields, n));
      values.add(probability).add(fields.hasMoreTokens() ? number(fields.nextToken()) : 0);
    }
    NgramLevel level = sorted(n, keys.build().toArray(), values.build().toArray());
    advance("\\end\\");
    return level;
  }

  private NgramLevel sorted(int n, long[] keys, double[] values) {
    NgramLevel level =
        new NgramLevel(
            n == 1
                ? LongStream.range(0, vocabulary.size()).toArray()
                : LongStream.of(keys).sorted().toArray());
    Arrays.fill(level.probabilities(), UNLISTED);
    BitSet seen = new BitSet();
    for (int i = 0; i < keys.length; i++) {
      int index = Arrays.binarySearch(level.keys(), keys[i]);
      if (seen.get(index)) {
        throw lines.fault(
            "%d-gram %d of the section that ends here is listed twice".formatted(n, i + 1));
      }
      seen.set(index);
      level.probabilities()[index] = (float) values[2 * i];
      level.backoffs()[index] = (float) values[2 * i + 1];
    }
    return level;
  }

  private long key(StringTokenizer words, int n) {
    int context = 0;
    for (int i = 0; i < n - 1; i++) {
      context = levels.get(i).find(context, known(words.nextToken()));
      if (context < 0) {
        throw lines.fault("the first " + (i + 1) + " words are not listed as an n-gram themselves");
      }
    }
    String last = words.nextToken();
    return NgramLevel.key(context, n == 1 ? vocabulary.add(usual(last)) : known(last));
  }

  private int known(String word) {
    int id = vocabulary.id(usual(word));
    if (id == Vocabulary.ABSENT) {
      throw lines.fault("the word " + word + " is not among the 1-grams");
    }
    return id;
  }

  private static String usual(String word) {
    return word.equals("<UNK>") ? "<unk>" : word;
  }

  private double number(String field) {
    double value;
    try {
      value = field.equalsIgnoreCase("-inf") ? -99 : Double.parseDouble(field);
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (Double.isNaN(value)) {
      throw lines.fault(field + " is not a number");
    }
    return value * LN_10;
  }
}
