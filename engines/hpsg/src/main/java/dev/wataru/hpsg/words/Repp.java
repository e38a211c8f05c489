package dev.wataru.hpsg.words;

import dev.wataru.semantics.TextSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A regular-expression preprocessor: rewrites a sentence and splits it into tokens that know their
 * place in the input (Dridan and Oepen 2012). Immutable and thread-safe.
 */
public final class Repp {
  /** The longest input, in UTF-16 units. Some rules of real grammars take quadratic time. */
  public static final int MAX_INPUT = 10_000;

  /** Splits at white space and rewrites nothing: for grammars that name no preprocessor. */
  public static final Repp WHITESPACE = new Repp(List.of(), PerlPattern.compile("\\s+"));

  private final List<Consumer<AlignedText>> steps;
  private final Pattern separator;

  Repp(List<Consumer<AlignedText>> steps, Pattern separator) {
    this.steps = List.copyOf(steps);
    this.separator = separator;
  }

  /**
   * Reads a preprocessor.
   *
   * @param modules the active external modules, each called by its file name without the extension;
   *     a call of any other module does nothing
   * @throws SourceException if a file is missing or malformed
   */
  public static Repp load(Path main, List<Path> modules, TextSource source) {
    return new ReppReader(modules, source).read(main);
  }

  /**
   * The tokens of a sentence, in order and without tags.
   *
   * @throws IllegalArgumentException if it is longer than {@link #MAX_INPUT}, or the rules do not
   *     come to an end on it
   */
  public List<Token> tokenize(String sentence) {
    checkLength(sentence);
    AlignedText text = new AlignedText(sentence);
    List<Token> tokens = new ArrayList<>();
    try {
      steps.forEach(step -> step.accept(text));
      int start = 0;
      Matcher gap = separator.matcher(text);
      while (gap.find()) {
        add(tokens, text, start, gap.start());
        start = gap.end();
      }
      add(tokens, text, start, text.length());
    } catch (StackOverflowError e) {
      // java.util.regex recurses once for each repetition of a group.
      throw new IllegalArgumentException("the input is too long for a pattern of the tokenizer", e);
    }
    return tokens;
  }

  static void checkLength(String sentence) {
    if (sentence.length() > MAX_INPUT) {
      throw new IllegalArgumentException(
          "the input has " + sentence.length() + " characters; the limit is " + MAX_INPUT);
    }
  }

  private static void add(List<Token> tokens, AlignedText text, int start, int end) {
    if (start < end) {
      int n = tokens.size();
      tokens.add(
          new Token(n, n + 1, text.span(start, end), text.subSequence(start, end), List.of()));
    }
  }
}
