package dev.wataru.phrase;

import dev.wataru.hpsg.words.JapaneseWord;
import dev.wataru.semantics.Span;
import dev.wataru.text.Characters;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** How a language's text is cut into words, and its words are joined again. */
enum Writing {
  /** Japanese, by IPADIC. */
  IPADIC,
  /** Any language that has spaces between its words. */
  SPACES;

  private static final Pattern WORD =
      Pattern.compile(
          "(?:Mrs?|Ms|Dr|Prof|St|Mt)\\.|(?:\\p{L}\\.){2,9}|\\d++(?:[.,:]\\d++){1,20}"
              + "|(?<=[\\p{L}\\d])'(?:s|ll|m|re|ve|d)(?![\\p{L}\\d])"
              + "|[\\p{L}\\p{M}\\d]++(?:(?:-|'(?!(?:s|ll|m|re|ve|d)(?![\\p{L}\\d])))[\\p{L}\\p{M}\\d]++){0,20}"
              + "|\\.{3}|--|[^\\s\\p{Z}\\p{Cc}\\p{Cf}]");
  private static final Pattern CLINGS_LEFT =
      Pattern.compile("[.,;:!?%)\\]}”»…/-]|\\.{3}|'(?:s|ll|m|re|ve|d)");
  private static final Pattern CLINGS_RIGHT = Pattern.compile("[(\\[{“«¿¡$£€¥#/-]");
  private static final int ENDING = 2;

  List<Word> words(String sentence) {
    List<Word> words = new ArrayList<>();
    if (this == IPADIC) {
      for (JapaneseWord word : JapaneseWord.of(sentence)) {
        String tag = word.tag();
        boolean closed = tag.startsWith("助") || tag.startsWith("記号") || tag.contains("非自立");
        words.add(
            new Word(
                word.form(), lower(word.form()), lower(word.lemma()), tag, closed, word.span()));
      }
      return words;
    }
    int index = 0;
    int points = 0;
    for (MatchResult match : WORD.matcher(sentence.replace('’', '\'')).results().toList()) {
      int from = points + sentence.codePointCount(index, match.start());
      index = match.end();
      points = from + sentence.codePointCount(match.start(), index);
      String surface = Characters.clean(match.group());
      String form = lower(surface);
      String tag = form.substring(Math.max(0, form.length() - ENDING));
      words.add(
          new Word(surface, form, form, tag, form.length() <= ENDING + 1, new Span(from, points)));
    }
    return words;
  }

  /** The words of a text as they are written. */
  List<String> split(String text) {
    return words(text).stream().map(Word::surface).toList();
  }

  static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }

  /** Words as a sentence, with the index at which each starts. */
  record Joined(String text, int[] starts) {}

  Joined join(List<String> words) {
    StringBuilder text = new StringBuilder();
    int[] starts = new int[words.size()];
    Set<String> open = new HashSet<>();
    boolean clinging = true;
    for (int i = 0; i < starts.length; i++) {
      String word = words.get(i);
      boolean quote = word.equals("\"") || word.equals("'");
      boolean possessive =
          word.equals("'") && !open.contains(word) && i > 0 && words.get(i - 1).endsWith("s");
      boolean opens = quote && !possessive && !open.remove(word) && open.add(word);
      boolean spaced =
          this == IPADIC
              ? i > 0 && isLatin(words.get(i - 1)) && isLatin(word)
              : !clinging && (quote ? opens : !CLINGS_LEFT.matcher(word).matches());
      text.append(spaced ? " " : "");
      starts[i] = text.length();
      text.append(word);
      clinging = opens || CLINGS_RIGHT.matcher(word).matches();
    }
    return new Joined(text.toString(), starts);
  }

  private static boolean isLatin(String word) {
    return word.chars().allMatch(c -> c < 0x250 && Character.isLetterOrDigit(c));
  }
}
