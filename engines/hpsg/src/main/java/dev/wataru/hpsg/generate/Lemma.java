package dev.wataru.hpsg.generate;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How any phrase is written as the lemma of an unknown word's predicate, which has neither case nor
 * spaces. {@code +} is a space, {@code ^a} is a capital, and {@code %002b} is any other character.
 * The last word is inflected, or else the one before {@code ++}: {@code ^a^p^i+key}, {@code
 * log++in}.
 */
public final class Lemma {
  /** Stands for the space after the inflected word, until the sentence is written out. */
  static final char BEFORE_TAIL = '\u00a0';

  private static final Pattern ESCAPE = Pattern.compile("\\^(.)|%([0-9a-f]{4})");

  private Lemma() {}

  /**
   * The lemma of a phrase.
   *
   * @param head the words up to the one that is inflected
   * @param tail the words after it, if any
   */
  public static String of(String head, String tail) {
    return escape(head) + (tail.isEmpty() ? "" : "++" + escape(tail));
  }

  private static String escape(String words) {
    StringBuilder lemma = new StringBuilder();
    for (char c : words.toCharArray()) {
      char lower = Character.toLowerCase(c);
      if (c == ' ') {
        lemma.append('+');
      } else if (c == '-' || (c == lower && Character.isLetterOrDigit(c))) {
        lemma.append(c);
      } else if (c != lower && Character.toUpperCase(lower) == c) {
        lemma.append('^').append(lower);
      } else {
        lemma.append('%').append(HexFormat.of().toHexDigits(c));
      }
    }
    return lemma.toString();
  }

  /** The words of a lemma. The last one carries the tail. */
  static List<String> words(String lemma) {
    int tail = lemma.indexOf("++");
    String joined =
        tail < 0
            ? lemma
            : lemma.substring(0, tail) + BEFORE_TAIL + lemma.substring(tail + 2).replace('+', ' ');
    return Pattern.compile("\\+").splitAsStream(joined).map(Lemma::unescape).toList();
  }

  private static String unescape(String word) {
    return ESCAPE
        .matcher(word)
        .replaceAll(
            escape -> {
              char c =
                  escape.group(1) == null
                      ? (char) HexFormat.fromHexDigits(escape.group(2))
                      : Character.toUpperCase(escape.group(1).charAt(0));
              return Matcher.quoteReplacement(String.valueOf(c));
            });
  }

  /** The forms that a spelling rule makes of a word. Only punctuation goes after its tail. */
  static List<String> inflect(String word, Function<String, List<String>> rule) {
    int tail = word.indexOf(BEFORE_TAIL);
    if (tail < 0) {
      return rule.apply(word);
    }
    String head = word.substring(0, tail);
    List<String> forms = new ArrayList<>();
    for (String form : rule.apply(head)) {
      String suffix = form.startsWith(head) ? form.substring(head.length()) : form;
      boolean punctuates = suffix.chars().noneMatch(Character::isLetter);
      forms.add(punctuates ? word + suffix : form + word.substring(tail));
    }
    return forms;
  }
}
