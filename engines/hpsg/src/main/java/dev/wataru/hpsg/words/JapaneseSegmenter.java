package dev.wataru.hpsg.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the words of Japanese text and their IPADIC tags, such as {@code 名詞-一般:n-n}. A space always
 * ends a word, and text that has a space after most words is taken as it is divided. Forms are
 * composed and full-width, and a run of digits is one word. Thread-safe.
 */
public final class JapaneseSegmenter {
  /** The most words of the analyser that may join into one word of the grammar. */
  private static final int MAX_JOINED = 8;

  /** The longest word that is tried in two parts, at two look-ups for each place. */
  private static final int MAX_SPLIT = 24;

  private static final Pattern NUMBER =
      Pattern.compile("[０-９]++(?:，[０-９]{3}(?![０-９]))*+(?:．[０-９]++)?");

  private final Repp filter;
  private final Predicate<String> known;

  private record Word(int start, int end, String form, String tag) {}

  /**
   * A segmenter that gives one sequence of tokens.
   *
   * @param filter the grammar's preprocessor: a word of which it leaves nothing is dropped
   */
  public JapaneseSegmenter(Repp filter) {
    this(filter, form -> false);
  }

  /**
   * A segmenter that gives a lattice, with further paths where the grammar divides words otherwise
   * than IPADIC does.
   *
   * @param known whether the grammar has a word of this spelling, inflected or not
   */
  public JapaneseSegmenter(Repp filter, Predicate<String> known) {
    this.filter = filter;
    this.known = known;
  }

  /**
   * The tokens of a sentence, ordered by their vertices.
   *
   * @throws IllegalArgumentException if it is longer than {@link Repp#MAX_INPUT}
   */
  public List<Token> tokenize(String sentence) {
    Repp.checkLength(sentence);
    JapaneseText text = new JapaneseText(sentence);
    List<Word> words = analyse(text);
    List<Word> later = words.stream().filter(word -> !isSign(word)).skip(1).toList();
    long spaced = later.stream().filter(word -> text.hasSpaceAt(word.start())).count();
    if (spaced > 1 && 3 * spaced >= 2L * later.size()) {
      words = keepDivision(text, words);
    }
    List<Word> path = words.stream().filter(word -> !isDropped(word.form())).toList();
    List<Word> lattice = new ArrayList<>(path);
    for (int i = 0; i < path.size(); i++) {
      join(text, path, i, lattice);
      split(path.get(i), lattice);
    }
    return number(text, lattice);
  }

  private boolean isDropped(String form) {
    return filter.tokenize(form).isEmpty() || filter.tokenize(JapaneseText.narrow(form)).isEmpty();
  }

  /** Analyses the sentence whole, and again in parts where a word straddles a space or a number. */
  private static List<Word> analyse(JapaneseText text) {
    String all = text.text();
    BitSet cuts = new BitSet();
    IntStream.range(0, all.length()).filter(text::hasSpaceAt).forEach(cuts::set);
    Map<Integer, Word> numbers = new HashMap<>();
    for (int start = 0, end; start < all.length(); start = end) {
      end = cuts.nextSetBit(start + 1) < 0 ? all.length() : cuts.nextSetBit(start + 1);
      Matcher number = NUMBER.matcher(all).region(start, end);
      while (number.find()) {
        if (number.group().length() > 1) {
          String digits = number.group().replace("，", "");
          numbers.put(number.start(), new Word(number.start(), number.end(), digits, "名詞-数:n-n"));
          cuts.set(number.start());
          cuts.set(number.end());
        }
      }
    }
    Map<Integer, Word> whole = new HashMap<>();
    analyse(all, 0, all.length()).forEach(word -> whole.put(word.start(), word));
    whole.putAll(numbers);
    List<Word> words = new ArrayList<>();
    for (int at = 0; at < all.length(); at = words.get(words.size() - 1).end()) {
      int limit = cuts.nextSetBit(at + 1) < 0 ? all.length() : cuts.nextSetBit(at + 1);
      Word word = whole.get(at);
      words.addAll(word != null && word.end() <= limit ? List.of(word) : analyse(all, at, limit));
    }
    return words;
  }

  private static List<Word> analyse(String text, int start, int end) {
    List<Word> words = new ArrayList<>();
    int at = start;
    for (Morpheme morpheme : Morpheme.of(text.substring(start, end))) {
      words.add(new Word(at, at + morpheme.form().length(), morpheme.form(), morpheme.tag()));
      at += morpheme.form().length();
    }
    return words;
  }

  /** Joins all that no space divides, except for punctuation. */
  private static List<Word> keepDivision(JapaneseText text, List<Word> words) {
    List<Word> kept = new ArrayList<>();
    for (Word word : words) {
      int last = kept.size() - 1;
      if (last < 0 || text.hasSpaceAt(word.start()) || isSign(word) || isSign(kept.get(last))) {
        kept.add(word);
      } else {
        kept.set(last, joined(kept.get(last), word));
      }
    }
    return kept;
  }

  private static boolean isSign(Word word) {
    return word.form().codePoints().noneMatch(Character::isLetterOrDigit);
  }

  /** A compound has the tag of its last part, unless that is a mere suffix. */
  private static Word joined(Word left, Word right) {
    String tag = right.tag().contains("接尾") ? left.tag() : right.tag();
    return new Word(left.start(), right.end(), left.form() + right.form(), tag);
  }

  private void join(JapaneseText text, List<Word> path, int first, List<Word> lattice) {
    Word word = path.get(first);
    for (Word next : path.subList(first + 1, Math.min(path.size(), first + MAX_JOINED))) {
      if (next.start() != word.end() || text.hasSpaceAt(next.start())) {
        return;
      }
      word = joined(word, next);
      if (known.test(word.form())) {
        lattice.add(new Word(word.start(), word.end(), word.form(), ""));
      }
    }
  }

  /** Offers a word that the grammar lacks as two that it has. */
  private void split(Word word, List<Word> lattice) {
    String form = word.form();
    boolean whole = word.tag().startsWith("名詞-固有名詞") || word.tag().startsWith("名詞-数");
    if (whole || form.length() > MAX_SPLIT || known.test(form)) {
      return;
    }
    for (int cut = 1; cut < form.length(); cut++) {
      String left = form.substring(0, cut);
      String right = form.substring(cut);
      if (known.test(left) && known.test(right)) {
        lattice.add(new Word(word.start(), word.start() + cut, left, ""));
        lattice.add(new Word(word.start() + cut, word.end(), right, ""));
      }
    }
  }

  /** A vertex stands wherever a word starts, so that the gaps of dropped words close. */
  private static List<Token> number(JapaneseText text, List<Word> lattice) {
    int[] starts = lattice.stream().mapToInt(Word::start).sorted().distinct().toArray();
    return lattice.stream()
        .sorted(Comparator.comparingInt(Word::start).thenComparingInt(Word::end))
        .map(
            word ->
                new Token(
                    vertex(starts, word.start()),
                    vertex(starts, word.end()),
                    text.span(word.start(), word.end()),
                    word.form(),
                    word.tag().isEmpty() ? List.of() : List.of(new Token.Tag(word.tag(), 1))))
        .toList();
  }

  private static int vertex(int[] starts, int position) {
    int found = Arrays.binarySearch(starts, position);
    return found < 0 ? ~found : found;
  }
}
