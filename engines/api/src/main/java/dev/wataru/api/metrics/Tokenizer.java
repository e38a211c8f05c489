package dev.wataru.api.metrics;

import java.util.List;
import java.util.regex.Pattern;

/** The ways of cutting a sentence into the words that BLEU counts. */
public enum Tokenizer {
  /** At white space only, for text that is tokenized already. */
  WHITESPACE("none"),

  /** As NIST's mteval-v13a does: punctuation stands apart, except inside words and numbers. */
  MTEVAL_13A("13a"),

  /** Each character is a word, for languages written without spaces. */
  CHARACTERS("char");

  private static final Pattern SPACE = Pattern.compile("[\\p{IsWhite_Space}\\x1c-\\x1f]+");
  private static final Pattern SYMBOL = Pattern.compile("[\\p{Punct}&&[^',.-]]");
  private static final Pattern STOP_AFTER_NON_DIGIT = Pattern.compile("([^0-9])([.,])");
  private static final Pattern STOP_BEFORE_NON_DIGIT = Pattern.compile("([.,])([^0-9])");
  private static final Pattern DASH_AFTER_DIGIT = Pattern.compile("([0-9])-");

  private final String label;

  Tokenizer(String label) {
    this.label = label;
  }

  /** The name that sacreBLEU knows this tokenizer by. */
  public String label() {
    return label;
  }

  /** The words of a sentence. */
  public List<String> tokenize(String sentence) {
    return switch (this) {
      case WHITESPACE -> words(sentence);
      case MTEVAL_13A -> words(separatePunctuation(sentence));
      case CHARACTERS ->
          SPACE
              .matcher(sentence)
              .replaceAll("")
              .codePoints()
              .mapToObj(Character::toString)
              .toList();
    };
  }

  private static List<String> words(String text) {
    return SPACE.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  private static String separatePunctuation(String sentence) {
    String text =
        sentence
            .replace("<skipped>", "")
            .replace("-\n", "")
            .replace("&quot;", "\"")
            .replace("&amp;", "&")
            .replace("&lt;", "<")
            .replace("&gt;", ">");
    text = SYMBOL.matcher(" " + text + " ").replaceAll(" $0 ");
    text = STOP_AFTER_NON_DIGIT.matcher(text).replaceAll("$1 $2 ");
    text = STOP_BEFORE_NON_DIGIT.matcher(text).replaceAll(" $1 $2");
    return DASH_AFTER_DIGIT.matcher(text).replaceAll("$1 - ");
  }
}
