package dev.wataru.text.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jsoup.parser.Parser;

/** A document's text, with what a reader has found in it. */
final class Source {
  final String text;
  final List<Inline> inlines = new ArrayList<>();
  final NavigableMap<Integer, Label> labels = new TreeMap<>();
  private final boolean marked;
  private final NavigableMap<Integer, Edit> edits = new TreeMap<>();

  private final Map<String, String> entities = new HashMap<>();

  /** Text within markup that a reader is shown, and the sign that ends it. */
  record Label(int start, int end, Syntax syntax, String quote) {}

  private record Edit(int end, String replacement) {}

  Source(String text) {
    this.text = text;
    this.marked = text.indexOf(Inset.MARK) >= 0;
  }

  void add(Inline.Kind kind, int start, int end, Syntax syntax) {
    if (start >= 0 && start < end) {
      inlines.add(new Inline(kind, start, end, syntax));
    }
  }

  /** Notes a label, unless the text already holds the character that would mark its place. */
  void label(int start, int end, Syntax syntax) {
    if (!marked && start > 0 && start < end && end < text.length()) {
      String quote = text.substring(end, end + 1);
      labels.put(start, new Label(start, end, syntax, "\"']".contains(quote) ? quote : ""));
    }
  }

  /** What a character reference stands for. Each look-up starts a parser, so it is remembered. */
  String entity(String reference) {
    return entities.computeIfAbsent(reference, each -> Parser.unescapeEntities(each, false));
  }

  /** Changes markup that the translation would make false. */
  void replace(int start, int end, String replacement) {
    edits.put(start, new Edit(end, replacement));
  }

  /** A stretch of the text, with the changes. */
  String slice(int start, int end) {
    var slice = new StringBuilder();
    int done = start;
    for (var edit : edits.subMap(start, end).entrySet()) {
      slice.append(text, done, edit.getKey()).append(edit.getValue().replacement);
      done = Math.min(end, edit.getValue().end);
    }
    return slice.append(text, done, end).toString();
  }
}
