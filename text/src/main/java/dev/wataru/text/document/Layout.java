package dev.wataru.text.document;

import dev.wataru.text.Characters;
import dev.wataru.text.document.Inline.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A document as its sentences and all that lies around them.
 *
 * @param sentences those of the running text, and then those of each inset
 * @param gaps what comes before each sentence of the running text and after the last
 */
public record Layout(List<Segment> sentences, List<Gap> gaps, List<Inset> insets) {
  /** White space, bullets, pictographs and the number of an item, before a sentence. */
  static final Pattern LEAD =
      Pattern.compile(
          "(?:[\\s\\p{Z}[\\p{So}&&[^\\uFFFC〒]]\\uFE0F\\u200D・•※→>①-⑳]|[-–*+#]++(?=[\\s\\p{Z}])"
              + "|\\[[ xX]](?= )|\\d{1,3}(?:\\.\\d{1,3}){0,4}[.)．）](?!\\d)|[（(]\\d{1,3}[)）])*+");

  /**
   * How to read a document.
   *
   * @param lines whether each line, or in markup each paragraph, is one sentence
   * @param from its language, if known. Where sentences begin and end does not depend on it
   * @param to the language of its translation, if known
   * @param limit the most sentences that it may have
   */
  public record Options(
      Syntax syntax, boolean lines, @Nullable String from, @Nullable String to, int limit) {}

  public Layout {
    sentences = List.copyOf(sentences);
    gaps = List.copyOf(gaps);
    insets = List.copyOf(insets);
  }

  /**
   * Takes a document apart.
   *
   * @throws OverLimitException if it is too large or too deeply nested
   */
  public static Layout of(String text, Options options) {
    var source = new Source(text);
    var cutter = new Cutter(source, options);
    if (options.syntax == Syntax.TEXT) {
      PlainReader.read(text, !options.lines, cutter::paragraph);
      return cutter.finish();
    }
    if (options.syntax == Syntax.HTML) {
      HtmlReader.read(source, 0, text.length(), options.to);
    } else {
      MarkdownReader.read(source);
    }
    source.labels.values().forEach(cutter::inset);
    // A parser may move misplaced text, and may report a tag twice.
    source.inlines.sort(Comparator.comparingInt(Inline::start));
    List<Inline> run = new ArrayList<>();
    int end = 0;
    for (Inline inline : source.inlines) {
      if (inline.start() > end) {
        cutter.paragraph(run);
        run.clear();
      }
      if (inline.start() >= end) {
        run.add(inline);
        end = inline.end();
      }
    }
    cutter.paragraph(run);
    return cutter.finish();
  }

  /** Gathers the sentences of one paragraph after another. */
  private static final class Cutter {
    private final Source source;
    private final Options options;
    private final Script script;
    private final List<Segment> sentences = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();
    private final List<Inset> insets = new ArrayList<>();
    private final List<Segment> insetSentences = new ArrayList<>();
    private int done;
    private int joint = -1;

    Cutter(Source source, Options options) {
      this.source = source;
      this.options = options;
      this.script = Script.of(options.from);
    }

    /** Cuts a label as a document of its own, and leaves a mark in its place. */
    void inset(Source.Label label) {
      String text = source.text.substring(label.start(), label.end());
      var own = new Cutter(new Source(text), options);
      own.paragraph(List.of(new Inline(Kind.TEXT, 0, text.length(), label.syntax())));
      Layout layout = own.finish();
      if (!layout.sentences.isEmpty()) {
        source.replace(label.start(), label.end(), Inset.mark(insets.size()));
        List<String> between = layout.gaps.stream().map(gap -> gap.in(options.to)).toList();
        insets.add(new Inset(text, between, label.quote()));
        insetSentences.addAll(layout.sentences);
        OverLimitException.check(insetSentences.size(), options.limit, "sentences");
      }
    }

    void paragraph(List<Inline> inlines) {
      if (inlines.isEmpty()) {
        return;
      }
      var paragraph = new Paragraph(source, inlines);
      String text = paragraph.text;
      int start = 0;
      for (int end : options.lines ? List.of(text.length()) : Boundaries.of(text)) {
        int from = start;
        int to = end;
        if (!options.lines) {
          Matcher lead = LEAD.matcher(text).region(start, end);
          from = lead.lookingAt() ? lead.end() : start;
          to = withoutTail(text, from, end);
        }
        from = Math.min(to, Boundaries.skipSpace(text, from));
        while (from < to && Characters.isSpace(text.charAt(to - 1))) {
          to--;
        }
        boolean words = text.substring(from, to).codePoints().anyMatch(Character::isLetter);
        if (from < to && (words || options.lines) && paragraph.start(from) >= done) {
          sentence(paragraph, from, to);
        }
        start = end;
      }
    }

    /**
     * The end of a sentence less the pictographs, and the addresses set off by a space, after it.
     */
    private static int withoutTail(String text, int from, int end) {
      int to = end;
      while (to > from) {
        int c = text.codePointBefore(to);
        boolean tail =
            c == Paragraph.ATOM
                ? to - 1 > from && " \n\u3000".indexOf(text.charAt(to - 2)) >= 0
                : Character.getType(c) == Character.OTHER_SYMBOL
                    || " \n\u3000\uFE0F\u200D".indexOf(c) >= 0;
        if (!tail) {
          break;
        }
        to -= Character.charCount(c);
      }
      return Math.max(from, to);
    }

    private void sentence(Paragraph paragraph, int from, int to) {
      OverLimitException.check(
          sentences.size() + insetSentences.size() + 1, options.limit, "sentences");
      var masking = new Masking(paragraph, from, to, script);
      gap(masking.start());
      sentences.add(masking.segment());
      done = masking.end();
      joint = -1;
      String text = paragraph.text;
      if (Boundaries.skipSpace(text, to) < text.length()
          && "\n\t\u00A0".indexOf(text.charAt(to)) < 0
          && (paragraph.end(to) - paragraph.start(to) == 1 || text.charAt(to) != ' ')) {
        // The space goes after the tags that end with the sentence, and before those that open.
        joint = paragraph.start(to);
        for (int i = paragraph.firstTag(to + 1) - 1; i >= paragraph.firstTag(to); i--) {
          Inline tag = paragraph.tags.get(i).inline();
          if (tag.kind() != Kind.OPEN || text.charAt(to) == ' ') {
            break;
          }
          joint = tag.start();
        }
      }
    }

    private void gap(int end) {
      int at = joint < done || joint > end ? -1 : source.slice(done, joint).length();
      gaps.add(new Gap(source.slice(done, end), at));
    }

    Layout finish() {
      gap(source.text.length());
      sentences.addAll(insetSentences);
      return new Layout(sentences, gaps, insets);
    }
  }
}
