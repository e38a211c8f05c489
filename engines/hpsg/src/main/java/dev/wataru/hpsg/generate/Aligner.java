package dev.wataru.hpsg.generate;

import dev.wataru.api.Alignment;
import dev.wataru.hpsg.chart.Tree;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Links each word of a realization to the spans of the predications that it expresses. A word that
 * the post-generation rules have respelt is not found in the text, and gets no link.
 */
final class Aligner {
  /** How far a word may start from the end of the last: past a respelt word or two. */
  private static final int REACH = 24;

  private final String text;
  private final Mrs input;
  private final List<Alignment.Link> links = new ArrayList<>();
  private int done;

  private Aligner(String text, Mrs input) {
    this.text = text;
    this.input = input;
  }

  static Alignment align(Tree tree, String text, Mrs input) {
    var aligner = new Aligner(text, input);
    tree.forEachWord((word, cell) -> aligner.add(word, ((CoverageChart.Part) cell).coverage));
    return new Alignment(aligner.links);
  }

  private void add(Word word, Coverage coverage) {
    String form = String.join(" ", word.forms());
    int start = 0;
    int end = form.length();
    while (start < end && !isWordAt(form, start)) {
      start++;
    }
    while (start < end && !isWordAt(form, end - 1)) {
      end--;
    }
    int from = start == end ? -1 : find(form.substring(start, end));
    if (from < 0) {
      return;
    }
    done = from + end - start;
    for (int place = 0; place < input.rels().size(); place++) {
      Span span = input.rels().get(place).span();
      if (span != null && coverage.has(place)) {
        links.add(new Alignment.Link(span, from, done));
      }
    }
  }

  private int find(String word) {
    for (int at = done; at <= done + REACH; at++) {
      if (text.regionMatches(true, at, word, 0, word.length())
          && !isWordAt(text, at - 1)
          && !isWordAt(text, at + word.length())) {
        return at;
      }
    }
    return -1;
  }

  private static boolean isWordAt(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }
}
