package dev.wataru.text.document;

import dev.wataru.text.Characters;
import dev.wataru.text.document.Inline.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the paragraphs of plain text: each line, or lines over which a sentence is wrapped. */
final class PlainReader {
  private static final Pattern LINE = Pattern.compile("[^\\n\\r\\x0B\\f\\x85\\u2028\\u2029]++");
  private static final Pattern BREAK = Pattern.compile("\\r\\n|[\\n\\r]");
  private static final Pattern STOP = Pattern.compile("[。｡．！？!?]|\\.(?![\\w/])");

  /** The last two characters of a line that ends a sentence, leads into a list or is no prose. */
  private static final Pattern CLOSED =
      Pattern.compile("(?:[。｡．！？.!?][」』）)”\"]?|[:：;]|[-=_*─━|]{2})$");

  /** The same of a line that cannot end a sentence: a comma, or a particle after a word. */
  private static final Pattern OPEN = Pattern.compile("(?:[、､，,]|[\\p{IsHan}ァ-ー][がをはのでとへもやに]|を)$");

  /** What cannot begin a sentence or a heading. */
  private static final Pattern DEPENDENT = Pattern.compile("[、。」』）をんっゃゅょー]");

  /** No editor wraps at fewer columns, where a Japanese character takes two. */
  private static final int NARROWEST = 40;

  /** A longer line is a paragraph. */
  private static final int WIDEST = 240;

  /** How much narrower than the next a full line can be: by an indent, or by a word. */
  private static final int SLACK = 6;

  private static final int SPACED_SLACK = 16;

  private PlainReader() {}

  /** A line without the white space around it, and where it lay with that. */
  private record Line(int start, int from, int to, int end) {}

  /**
   * Gives each paragraph's inlines.
   *
   * @param wraps whether a sentence may go on over a line break
   */
  static void read(String text, boolean wraps, Consumer<List<Inline>> paragraphs) {
    List<Line> chain = new ArrayList<>();
    for (Matcher found = LINE.matcher(text); found.find(); ) {
      int from = found.start();
      int to = found.end();
      while (from < to && Characters.isSpace(text.charAt(from))) {
        from++;
      }
      while (to > from && Characters.isSpace(text.charAt(to - 1))) {
        to--;
      }
      var line = new Line(found.start(), from, to, found.end());
      if (!chain.isEmpty() && !(wraps && continues(text, chain.get(chain.size() - 1), line))) {
        flush(text, chain, paragraphs);
      }
      chain.add(line);
    }
    flush(text, chain, paragraphs);
  }

  /** Lines after the last full stop of a chain are no wrapped sentence, but a list or the like. */
  private static void flush(String text, List<Line> chain, Consumer<List<Inline>> paragraphs) {
    int joined = chain.size();
    while (joined > 1 && !has(STOP, text, chain.get(joined - 1))) {
      joined--;
    }
    List<Inline> inlines = new ArrayList<>();
    for (int index = 0; index < chain.size(); index++) {
      Line line = chain.get(index);
      boolean goesOn = index + 1 < joined;
      int start = inlines.isEmpty() ? line.start : line.from;
      inlines.add(new Inline(Kind.TEXT, start, goesOn ? line.to : line.end, Syntax.TEXT));
      if (goesOn) {
        inlines.add(new Inline(Kind.WRAP, line.to, chain.get(index + 1).from, Syntax.TEXT));
      } else {
        paragraphs.accept(inlines);
        inlines = new ArrayList<>();
      }
    }
    chain.clear();
  }

  private static boolean has(Pattern pattern, String text, Line line) {
    return pattern.matcher(text).region(line.from, line.to).find();
  }

  private static boolean continues(String text, Line line, Line next) {
    if (line.from == line.to
        || next.from == next.to
        || !BREAK.matcher(text).region(line.end, next.start).matches()
        || lead(text, next) > next.from) {
      return false;
    }
    String tail = text.substring(Math.max(line.from, line.to - 2), line.to);
    if (CLOSED.matcher(tail).find() || hasTab(text, line) || hasTab(text, next)) {
      return false;
    }
    if (OPEN.matcher(tail).find()
        || DEPENDENT.matcher(text).region(next.from, next.to).lookingAt()) {
      return true;
    }
    int width = width(text, lead(text, line), line.to);
    int slack = Script.isWide(text.charAt(line.to - 1)) ? SLACK : SPACED_SLACK;
    return width >= NARROWEST
        && width <= WIDEST
        && width(text, next.from, next.to) <= width + slack;
  }

  private static boolean hasTab(String text, Line line) {
    return IntStream.range(line.from, line.to).anyMatch(at -> text.charAt(at) == '\t');
  }

  /** Where a line's words start, after any bullet or number. */
  private static int lead(String text, Line line) {
    Matcher lead = Layout.LEAD.matcher(text).region(line.from, line.to);
    return lead.lookingAt() ? lead.end() : line.from;
  }

  private static int width(String text, int from, int to) {
    return IntStream.range(from, to).map(at -> Script.isWide(text.charAt(at)) ? 2 : 1).sum();
  }
}
