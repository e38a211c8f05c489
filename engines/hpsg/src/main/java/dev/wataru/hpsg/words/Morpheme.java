package dev.wataru.hpsg.words;

import com.atilika.kuromoji.ipadic.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A word as IPADIC sees it.
 *
 * @param lemma its dictionary form
 * @param tag the part of speech, then the conjugation class and form, as in {@code 名詞-一般:n-n}
 * @param reading its kana spelling, or its form if it has none
 * @param pronunciation the same with long vowels marked by ー
 */
record Morpheme(String form, String lemma, String tag, String reading, String pronunciation) {
  private static final String NONE = "*";

  /** An unknown word in Latin letters is a name, which needs no translation. */
  static final String LATIN_WORD = "名詞-固有名詞-組織:n-n";

  /** The dictionary takes most of a second and 50 MB, so it is loaded at first use, and once. */
  private static final class Dictionary {
    static final Tokenizer TOKENIZER = new Tokenizer();
  }

  /** Morphemes whose forms, joined, are the text. */
  static List<Morpheme> of(String text) {
    List<Morpheme> morphemes = new ArrayList<>();
    for (var token : Dictionary.TOKENIZER.tokenize(text)) {
      String[] fields = token.getAllFeaturesArray();
      String tag =
          Arrays.stream(fields, 0, 4).filter(f -> !f.equals(NONE)).collect(Collectors.joining("-"))
              + ":"
              + or(fields[4], "n")
              + "-"
              + or(fields[5], "n");
      String form = token.getSurface();
      if (!token.isKnown()
          && form.chars().allMatch(c -> c >= 'Ａ' && c <= 'ｚ' && Character.isLetter(c))) {
        tag = LATIN_WORD;
      }
      morphemes.add(
          new Morpheme(
              form,
              or(token.getBaseForm(), form),
              tag,
              or(token.getReading(), form),
              or(token.getPronunciation(), form)));
    }
    return morphemes;
  }

  private static String or(String field, String otherwise) {
    return field.equals(NONE) ? otherwise : field;
  }
}
