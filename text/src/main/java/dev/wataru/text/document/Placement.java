package dev.wataru.text.document;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a sentence's markup into its translation. A phrase goes around the words that are linked to
 * its own. Without a place of its own, a lone phrase goes around all that its parent has, and one
 * of several follows in brackets with its source words; so no markup is lost.
 */
final class Placement {
  private final Segment segment;
  private final String target;
  private final Filling sourceWords;
  private final Filling targetWords;
  private final List<Segment.Link> links;
  private final StringBuilder out = new StringBuilder();

  /**
   * Markup around a stretch of the source. It has no open or close if that is in another sentence.
   */
  private record Phrase(String open, String close, int from, int to, List<Phrase> inner) {}

  private record Placed(Phrase phrase, int from, int to) {
    boolean overlaps(Placed other) {
      return from < other.to && other.from < to;
    }
  }

  Placement(Segment segment, String target, List<Segment.Link> given) {
    this.segment = segment;
    this.target = target;
    sourceWords = new Filling(segment, segment.text(), segment.syntax());
    targetWords = new Filling(segment, target, segment.syntax());
    links = new ArrayList<>(given);
    links.removeIf(
        link ->
            link.targetFrom() < 0
                || link.targetTo() > target.length()
                || link.targetFrom() >= link.targetTo());
    for (Filling.Found source : sourceWords.found()) {
      targetWords.found().stream()
          .filter(each -> each.slot().equals(source.slot()))
          .findFirst()
          .ifPresent(
              each ->
                  links.add(new Segment.Link(source.from(), source.to(), each.from(), each.to())));
    }
  }

  String write() {
    write(tree(), 0, target.length());
    return out.toString();
  }

  private Phrase tree() {
    int end = segment.text().length();
    Deque<Phrase> open = new ArrayDeque<>();
    open.push(new Phrase("", "", 0, end, new ArrayList<>()));
    for (Segment.Tag tag : segment.tags()) {
      if (tag.nesting() > 0) {
        open.push(new Phrase(tag.markup(), "", tag.at(), end, new ArrayList<>()));
      } else if (tag.nesting() == 0) {
        open.element().inner.add(new Phrase(tag.markup(), "", tag.at(), tag.at(), List.of()));
      } else {
        Phrase closed = open.pop();
        if (open.isEmpty()) {
          open.push(new Phrase("", "", 0, end, new ArrayList<>()));
        }
        open.element()
            .inner
            .add(new Phrase(closed.open, tag.markup(), closed.from, tag.at(), closed.inner));
      }
    }
    while (open.size() > 1) {
      Phrase unclosed = open.pop();
      open.element().inner.add(unclosed);
    }
    return open.element();
  }

  private void write(Phrase parent, int from, int to) {
    List<Phrase> phrases = parent.inner.stream().filter(phrase -> phrase.from < phrase.to).toList();
    List<Placed> placed = place(parent, phrases, from, to);
    open(parent.open);
    int done = from;
    for (Placed each : placed) {
      out.append(targetWords.text(done, each.from));
      write(each.phrase, each.from, each.to);
      done = each.to;
    }
    out.append(targetWords.text(done, to));
    for (Phrase phrase : parent.inner) {
      if (placed.stream().noneMatch(each -> each.phrase == phrase)) {
        boolean hasWords = phrase.from < phrase.to;
        out.append(hasWords ? " (" : "");
        writeSource(phrase);
        out.append(hasWords ? ")" : "");
      }
    }
    out.append(parent.close);
  }

  /** In Markdown, an exclamation mark would turn the link after it into an image. */
  private void open(String markup) {
    int last = out.length() - 1;
    if (markup.startsWith("[") && last >= 0 && out.charAt(last) == '!') {
      out.insert(last, '\\');
    }
    out.append(markup);
  }

  private void writeSource(Phrase phrase) {
    open(phrase.open);
    int done = phrase.from;
    for (Phrase inner : phrase.inner) {
      out.append(sourceWords.text(done, inner.from));
      writeSource(inner);
      done = inner.to;
    }
    out.append(sourceWords.text(done, phrase.to)).append(phrase.close);
  }

  /**
   * Places that do not overlap, in order. A phrase that crosses the sentence's edge always has one.
   */
  private List<Placed> place(Phrase parent, List<Phrase> phrases, int from, int to) {
    List<Placed> placed = new ArrayList<>();
    List<Phrase> crossing = phrases.stream().filter(Placement::crosses).toList();
    for (Phrase phrase : crossing) {
      Placed words = words(parent, phrase, from, to);
      int cut = phrase.open.isEmpty() ? to : from;
      if (words != null) {
        cut = phrase.open.isEmpty() ? words.to : words.from;
      }
      placed.add(
          phrase.open.isEmpty() ? new Placed(phrase, from, cut) : new Placed(phrase, cut, to));
    }
    if (placed.size() == 2 && placed.get(0).overlaps(placed.get(1))) {
      int space = target.indexOf(' ', from);
      int cut = space < 0 || space >= to ? to : space;
      placed.set(0, new Placed(crossing.get(0), from, cut));
      placed.set(1, new Placed(crossing.get(1), Math.min(to, cut + 1), to));
    }
    for (Phrase phrase : phrases) {
      Placed words = crosses(phrase) ? null : words(parent, phrase, from, to);
      if (words != null && placed.stream().noneMatch(words::overlaps)) {
        placed.add(words);
      }
    }
    if (placed.isEmpty() && phrases.size() == 1) {
      placed.add(new Placed(phrases.get(0), from, to));
    }
    placed.sort(Comparator.comparingInt(Placed::from));
    return placed;
  }

  private static boolean crosses(Phrase phrase) {
    return phrase.open.isEmpty() || phrase.close.isEmpty();
  }

  /** From the first to the last word that is linked to a phrase, within its parent's place. */
  private @Nullable Placed words(Phrase parent, Phrase phrase, int from, int to) {
    if (hasNoWord(parent.from, phrase.from) && hasNoWord(phrase.to, parent.to)) {
      boolean stop =
          phrase.to < parent.to && to - from > 1 && ".!?。".indexOf(target.charAt(to - 1)) >= 0;
      return new Placed(phrase, from, stop ? to - 1 : to);
    }
    int first = to;
    int last = from;
    for (Segment.Link link : links) {
      boolean within = link.targetFrom() >= from && link.targetTo() <= to;
      int shared = Math.min(link.to(), phrase.to) - Math.max(link.from(), phrase.from);
      if (within && shared > 0 && 2 * shared >= link.to() - link.from()) {
        first = Math.min(first, link.targetFrom());
        last = Math.max(last, link.targetTo());
      }
    }
    return first < last ? new Placed(phrase, first, last) : null;
  }

  private boolean hasNoWord(int from, int to) {
    return segment.text().substring(from, to).codePoints().noneMatch(Character::isLetterOrDigit);
  }
}
