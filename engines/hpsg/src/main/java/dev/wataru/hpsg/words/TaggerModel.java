package dev.wataru.hpsg.words;

import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a tagger's model file: tags, words and states, each item followed by its log
 * probabilities on lines that begin with {@code >}. A word's lines are read when it is looked up,
 * since a run sees few of them.
 */
final class TaggerModel {
  private static final int MAX_TAGS = Byte.MAX_VALUE;

  /** Models of this format tell case apart only in so many final bytes of a word. */
  private static final int CASED_BYTES = 6;

  private final String name;
  private final String text;
  private final List<String> tags = new ArrayList<>();
  private final double[] priors;
  private final double[] transitions;
  private final Map<String, Integer> words = new HashMap<>();

  TaggerModel(String name, String text) {
    this.name = name;
    this.text = text;
    Cursor in = new Cursor(text.startsWith("\uFEFF") ? 1 : 0);
    in.expect("tags");
    int n = in.integer(MAX_TAGS + 1);
    if (n == 0) {
      throw in.error("a model needs at least one tag");
    }
    priors = new double[n];
    for (int tag = 0; tag < n; tag++) {
      in.field();
      tags.add(in.field());
      in.field();
      priors[tag] = in.real();
    }
    in.expect("words");
    for (int left = in.integer(Integer.MAX_VALUE); left > 0; left--) {
      in.field();
      String quoted = in.field();
      if (quoted.length() < 2) {
        throw in.error("expected a word in quotes");
      }
      in.field();
      words.putIfAbsent(key(quoted.substring(1, quoted.length() - 1)), in.position);
      for (int lines = in.integer(n + 1); lines > 0; lines--) {
        in.expect(">");
        in.integer(n);
        in.skipLine();
      }
    }
    in.expect("hmm");
    in.expect("states");
    transitions = new double[n * n * n];
    Arrays.fill(transitions, Double.NEGATIVE_INFINITY);
    for (int left = in.integer(n * n + 1); left > 0; left--) {
      in.expect("state");
      int tag = in.integer(n);
      int previous = in.integer(n);
      for (int lines = in.integer(n + 1); lines > 0; lines--) {
        in.expect(">");
        transitions[(in.integer(n) * n + previous) * n + tag] = in.real();
      }
    }
  }

  List<String> tags() {
    return tags;
  }

  double prior(int tag) {
    return priors[tag];
  }

  double transition(int first, int second, int third) {
    return transitions[(first * priors.length + second) * priors.length + third];
  }

  /** A fresh array of log P(tag | word), or null for an unknown word. */
  double @Nullable [] tagsOf(String word) {
    Integer position = words.get(key(word));
    if (position == null) {
      return null;
    }
    double[] result = new double[priors.length];
    Arrays.fill(result, Double.NEGATIVE_INFINITY);
    Cursor in = new Cursor(position);
    for (int lines = in.integer(result.length + 1); lines > 0; lines--) {
      in.expect(">");
      int tag = in.integer(result.length);
      in.field();
      result[tag] = in.real();
    }
    return result;
  }

  private static String key(String word) {
    int cut = word.length() - CASED_BYTES;
    return cut <= 0 ? word : word.substring(0, cut).toLowerCase(Locale.ROOT) + word.substring(cut);
  }

  private final class Cursor {
    int position;

    Cursor(int position) {
      this.position = position;
    }

    String field() {
      while (position < text.length() && text.charAt(position) <= ' ') {
        position++;
      }
      int start = position;
      while (position < text.length() && text.charAt(position) > ' ') {
        position++;
      }
      if (start == position) {
        throw error("the model ends too soon");
      }
      return text.substring(start, position);
    }

    void skipLine() {
      while (position < text.length()
          && text.charAt(position) != '\n'
          && text.charAt(position) != '\r') {
        position++;
      }
    }

    void expect(String word) {
      if (!field().equals(word)) {
        throw error("expected " + word);
      }
    }

    int integer(int bound) {
      try {
        return Objects.checkIndex(Integer.parseInt(field()), bound);
      } catch (NumberFormatException | IndexOutOfBoundsException e) {
        throw error("expected a whole number below " + bound);
      }
    }

    double real() {
      try {
        return Double.parseDouble(field());
      } catch (NumberFormatException e) {
        throw error("expected a number");
      }
    }

    SourceException error(String cause) {
      return new SourceException(
          name, Math.max(1, (int) text.substring(0, position).lines().count()), cause);
    }
  }
}
