package dev.wataru.text.document;

import dev.wataru.text.Characters;
import dev.wataru.text.document.Inline.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes the {@link Segment} of a stretch of a paragraph. */
final class Masking {
  private static final Pattern WORD = Pattern.compile("[A-Za-z]+");
  private static final Pattern MEASURE = Pattern.compile("[\\d.,]++ ?[A-Za-z]{1,3}");

  /** Before one of these, a placeholder stands for a number. */
  private static final Pattern COUNTER =
      Pattern.compile(" ?(?:[個件人名回円匹冊本枚台歳才秒点つ頭羽杯]|[日時週分年]間|[かヶ]月)(?!\\p{IsHan})");

  private static final int FIRST_NUMBER = 987;

  private final Paragraph paragraph;
  private final String all;
  private final Script script;
  private final int from;
  private final int to;
  private final StringBuilder text = new StringBuilder();
  private final List<Segment.Slot> slots = new ArrayList<>();
  private int firstTag;
  private int endTag;
  private int names;

  /** The sentence from one index to another takes in the tags at its edges that end within it. */
  Masking(Paragraph paragraph, int from, int to, Script script) {
    this.paragraph = paragraph;
    this.all = paragraph.text;
    this.script = script;
    this.from = from;
    this.to = to;
    int first = paragraph.firstTag(from + 1);
    int end = paragraph.firstTag(to);
    firstTag = first;
    endTag = end;
    for (Paragraph.Tag tag : paragraph.tags.subList(first, end)) {
      int at = tag.partner() < 0 ? -1 : paragraph.tags.get(tag.partner()).at();
      if (at == from || at == to) {
        firstTag = Math.min(firstTag, tag.partner());
        endTag = Math.max(endTag, tag.partner() + 1);
      }
    }
  }

  /** Where the sentence starts in the source. */
  int start() {
    int start = paragraph.start(from);
    return firstTag < endTag ? Math.min(start, inline(firstTag).start()) : start;
  }

  int end() {
    int end = paragraph.end(to - 1);
    return firstTag < endTag ? Math.max(end, inline(endTag - 1).end()) : end;
  }

  private Inline inline(int tag) {
    return paragraph.tags.get(tag).inline();
  }

  Segment segment() {
    String source = paragraph.source.slice(start(), end());
    List<Segment.Tag> tags = new ArrayList<>();
    int done = from;
    for (Paragraph.Tag tag : paragraph.tags.subList(firstTag, endTag)) {
      mask(done, tag.at());
      done = tag.at();
      Inline inline = tag.inline();
      int nesting = inline.kind() == Kind.OPEN ? 1 : inline.kind() == Kind.CLOSE ? -1 : 0;
      String markup = paragraph.source.slice(inline.start(), inline.end());
      tags.add(new Segment.Tag(markup, text.length(), nesting));
    }
    mask(done, to);
    if (slots.size() > Segment.MOST_PARTS || tags.size() > Segment.MOST_PARTS) {
      return new Segment(source, "", paragraph.syntax, List.of(), List.of());
    }
    String masked = source.contentEquals(text) ? source : text.toString();
    return new Segment(source, masked, paragraph.syntax, slots, tags);
  }

  private void mask(int start, int end) {
    for (int at = start, next; at < end && slots.size() <= Segment.MOST_PARTS; at = next) {
      next = at;
      while (next < end && isKept(all.charAt(next))) {
        next++;
      }
      if (next == at) {
        copy(at, ++next);
      } else {
        run(at, next);
      }
    }
  }

  /** Beside a script other than Latin, the digits and signs of ASCII belong to its words. */
  private boolean isKept(char c) {
    return isCore(c) || (c < 0x7f && script.isForeign('a'));
  }

  private boolean isCore(int c) {
    return c == Paragraph.ATOM || script.isForeign(c);
  }

  /** Masks a run of foreign words and atoms, but not the sentence's punctuation around it. */
  private void run(int start, int end) {
    int first = start;
    int last = end;
    while (first < last && " \n\t([\"',:;".indexOf(all.charAt(first)) >= 0) {
      first++;
    }
    String run = all.substring(first, last);
    String trailing =
        " \n\t.,!?:;(['\"" + (run.contains("(") ? "" : ")") + (run.contains("[") ? "" : "]");
    while (first < last && trailing.indexOf(all.charAt(last - 1)) >= 0) {
      last--;
    }
    run = all.substring(first, last);
    if (run.chars().noneMatch(this::isCore) || MEASURE.matcher(run).matches()) {
      copy(start, end);
      return;
    }
    copy(start, first);
    // A single word may be in the grammar or a glossary.
    boolean word = WORD.matcher(run).matches();
    var slot = word ? new Segment.Slot(run, run) : new Segment.Slot(name(last), value(first, last));
    if (!slots.contains(slot)) {
      slots.add(slot);
    }
    text.append(slot.name());
    copy(last, end);
  }

  /** A name or number that no word of the sentence holds. */
  private String name(int end) {
    Matcher counter = COUNTER.matcher(all).region(end, to);
    boolean number = all.charAt(end - 1) == Paragraph.ATOM && counter.lookingAt();
    String sentence = all.substring(from, to).toLowerCase(Locale.ROOT);
    while (true) {
      int n = names++;
      String name =
          number && n < Segment.MOST_PARTS
              ? String.valueOf(FIRST_NUMBER - n)
              : "Xq"
                  + Integer.toString(n, 26)
                      .chars()
                      .mapToObj(Masking::letter)
                      .collect(Collectors.joining());
      if (n > Segment.MOST_PARTS || !sentence.contains(name.toLowerCase(Locale.ROOT))) {
        return name;
      }
    }
  }

  private static String letter(int digit) {
    return Character.toString('a' + Character.digit(digit, 26));
  }

  private String value(int start, int end) {
    var value = new StringBuilder();
    for (int at = start; at < end; at++) {
      if (at == start || paragraph.start(at) != paragraph.start(at - 1)) {
        String written = paragraph.source.slice(paragraph.start(at), paragraph.end(at));
        value.append(all.charAt(at) == Paragraph.ATOM ? written : Characters.clean(written));
      }
    }
    return value.toString();
  }

  /** Where a line is wrapped, Japanese has no space. */
  private void copy(int start, int end) {
    for (int at = start; at < end; at++) {
      char c = all.charAt(at);
      if (c != '\n') {
        text.append(c);
      } else if (!Script.isWide(all.charAt(at - 1)) || !Script.isWide(all.charAt(at + 1))) {
        text.append(' ');
      }
    }
  }
}
