package dev.wataru.text.document;

import java.util.Collection;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A text with a segment's stand-ins found in it. */
final class Filling {
  /** A shorter word, such as A or IT, may be in a translation as another word. */
  private static final int SHORTEST_WORD = 3;

  private final Segment segment;
  private final String text;
  private final Syntax syntax;
  private final TreeMap<Integer, Found> found = new TreeMap<>();

  /** A slot from one index of the text to another. */
  record Found(Segment.Slot slot, int from, int to) {}

  Filling(Segment segment, String text, Syntax syntax) {
    this.segment = segment;
    this.text = text;
    this.syntax = syntax;
    for (Segment.Slot slot : segment.slots()) {
      if (slot.name().length() < SHORTEST_WORD) {
        continue;
      }
      String edge = Character.isDigit(slot.name().charAt(0)) ? "[0-9]" : "[a-z]";
      String name = Pattern.quote(slot.name());
      // A grammar may capitalise a name. An approved translation holds the placeholder itself.
      if (!find(slot, "(?i)(?<!%s)%s(?!%s)".formatted(edge, name, edge)) && !find(slot, name)) {
        find(slot, Pattern.quote(slot.value()));
      }
    }
  }

  private boolean find(Segment.Slot slot, String pattern) {
    int before = found.size();
    for (MatchResult match : Pattern.compile(pattern).matcher(text).results().toList()) {
      var earlier = found.lowerEntry(match.end());
      if (earlier == null || earlier.getValue().to <= match.start()) {
        found.put(match.start(), new Found(slot, match.start(), match.end()));
      }
    }
    return found.size() > before;
  }

  Collection<Found> found() {
    return found.values();
  }

  Optional<String> lost() {
    return segment.slots().stream()
        .filter(slot -> !slot.name().equals(slot.value()))
        .filter(slot -> found().stream().noneMatch(each -> each.slot.equals(slot)))
        .map(Segment.Slot::value)
        .findFirst();
  }

  /** A stretch of the text, escaped, with the values of the slots that start in it. */
  String text(int from, int to) {
    var filled = new StringBuilder();
    var before = found.lowerEntry(from);
    int done = before == null ? from : Math.max(from, before.getValue().to);
    for (Found each : found.subMap(from, to).values()) {
      filled.append(syntax.escape(text.substring(done, each.from))).append(each.slot.value());
      done = each.to;
    }
    return filled.append(syntax.escape(text.substring(Math.min(done, to), to))).toString();
  }
}
