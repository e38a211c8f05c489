package dev.wataru.hpsg.words;

import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A word as IPADIC divides a sentence, for engines with no grammar to consult. Spaces count only
 * between Latin letters and digits, so segmented and unsegmented text give the same words.
 *
 * @param form with letters, digits and signs in ASCII; a number is one word, in digits
 * @param lemma its dictionary form
 * @param tag such as {@code 名詞-一般:n-n}
 */
public record JapaneseWord(String form, String lemma, String tag, Span span) {
  private static final String NUMBER_TAG = "名詞-数:n-n";
  private static final Pattern NUMERAL = Pattern.compile("[0-9〇一二三四五六七八九十百千万億兆]+");
  private static final Pattern LATIN =
      Pattern.compile(
          "\\p{IsLatin}[\\p{IsLatin}0-9]*+|[0-9]++(?:,[0-9]{3}(?![0-9]))*+(?:\\.[0-9]++)?");

  /** The words of a sentence. */
  public static List<JapaneseWord> of(String sentence) {
    JapaneseText text = new JapaneseText(sentence);
    String narrow = JapaneseText.narrow(text.text());
    List<JapaneseWord> words = new ArrayList<>();
    int done = 0;
    int at = 0;
    for (Morpheme morpheme : Morpheme.of(text.text())) {
      int end = at + morpheme.form().length();
      while (done < end) {
        int latin = latinEnd(text, narrow, done);
        int stop = latin > done ? latin : end;
        String form = narrow.substring(done, stop);
        Span span = text.span(done, stop);
        if (latin > done) {
          boolean number = Character.isDigit(form.charAt(0));
          form = form.replace(",", "");
          add(new JapaneseWord(form, form, number ? NUMBER_TAG : Morpheme.LATIN_WORD, span), words);
        } else {
          String lemma = done == at ? JapaneseText.narrow(morpheme.lemma()) : form;
          add(new JapaneseWord(form, lemma, morpheme.tag(), span), words);
        }
        done = stop;
      }
      at = end;
    }
    words.replaceAll(word -> word.isNumeral() ? word.inDigits() : word);
    return words;
  }

  /** The end of a Latin word or a number that starts at a place, or else that place. */
  private static int latinEnd(JapaneseText text, String narrow, int start) {
    if (narrow.charAt(start) >= '\u3000') {
      return start;
    }
    Matcher latin = LATIN.matcher(narrow).region(start, narrow.length());
    int end = latin.lookingAt() ? latin.end() : start;
    return IntStream.range(start + 1, end).filter(text::hasSpaceAt).findFirst().orElse(end);
  }

  /** Joins the parts of a numeral, but not two runs of digits. */
  private static void add(JapaneseWord word, List<JapaneseWord> words) {
    JapaneseWord last = words.isEmpty() ? null : words.get(words.size() - 1);
    if (last != null
        && word.isNumeral()
        && last.isNumeral()
        && Math.max(last.form.charAt(last.form.length() - 1), word.form.charAt(0)) > '9') {
      String form = last.form + word.form;
      Span span = new Span(last.span.from(), word.span.to());
      words.set(words.size() - 1, new JapaneseWord(form, form, NUMBER_TAG, span));
    } else {
      words.add(word);
    }
  }

  private boolean isNumeral() {
    return tag.equals(NUMBER_TAG) && NUMERAL.matcher(form).matches();
  }

  private JapaneseWord inDigits() {
    String digits = Numerals.toDigits(form);
    return new JapaneseWord(digits, digits, tag, span);
  }
}
