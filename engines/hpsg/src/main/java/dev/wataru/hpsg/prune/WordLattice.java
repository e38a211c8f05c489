package dev.wataru.hpsg.prune;

import dev.wataru.hpsg.words.Token;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** The words that a sentence could have, as the hashed features that a supertagger sees of them. */
public final class WordLattice {
  /** How many tokens to each side are seen, the nearest two in their order. */
  private static final int REACH = 6;

  private static final int OUTSIDE = 1;
  private static final int CONTEXT_FEATURES = 28;
  static final int MAX_FEATURES = CONTEXT_FEATURES + 2 * REACH;

  /** The last vertex. */
  final int length;

  /** For each vertex, the words that begin there, and those that end there. */
  final int[][] starting;

  final int[][] ending;
  final Hashed[] words;
  private final Around[] after;
  private final Around[] before;

  /**
   * A lexical entry with its lexical rules, between two vertices.
   *
   * @param rules their names, in any one order
   */
  public record Candidate(int start, int end, String entry, String type, String rules) {}

  /**
   * A candidate's hash codes.
   *
   * @param kind of its rules with the first part of its type's name, which tends to be a word class
   */
  record Hashed(int start, int end, int entry, int type, int kind, int whole) {}

  /** The shortest token on one side of a vertex, and its other vertex. */
  private record Around(int form, int tag, int shape, int far) {}

  /** A lattice of words over tokens, of which only the first tag counts. */
  public WordLattice(List<Token> tokens, List<Candidate> candidates) {
    length = tokens.stream().mapToInt(Token::end).max().orElse(0);
    after = new Around[length + 1];
    before = new Around[length + 1];
    Arrays.setAll(after, vertex -> new Around(OUTSIDE, OUTSIDE, OUTSIDE, vertex));
    System.arraycopy(after, 0, before, 0, after.length);
    for (Token token : tokens) {
      int form = token.form().toLowerCase(Locale.ROOT).hashCode();
      int tag = token.tags().isEmpty() ? 0 : token.tags().get(0).name().hashCode();
      int shape = token.form().substring(Math.max(0, token.form().length() - 2)).hashCode();
      if (after[token.start()].far == token.start() || token.end() < after[token.start()].far) {
        after[token.start()] = new Around(form, tag, shape, token.end());
      }
      if (before[token.end()].far == token.end() || token.start() > before[token.end()].far) {
        before[token.end()] = new Around(form, tag, shape, token.start());
      }
    }
    words = candidates.stream().map(WordLattice::hashed).toArray(Hashed[]::new);
    starting = byVertex(Hashed::start);
    ending = byVertex(Hashed::end);
  }

  private static Hashed hashed(Candidate word) {
    String type = word.type();
    int kind = 0;
    for (int i = 0; i < type.length() && Character.isLetterOrDigit(type.charAt(i)); i++) {
      kind = 31 * kind + type.charAt(i);
    }
    int rules = word.rules().hashCode();
    return new Hashed(
        word.start(),
        word.end(),
        word.entry().hashCode(),
        type.hashCode(),
        mix(kind, rules),
        mix(type.hashCode(), rules));
  }

  private int[][] byVertex(ToIntFunction<Hashed> vertex) {
    int[] counts = new int[length + 1];
    for (Hashed word : words) {
      counts[vertex.applyAsInt(word)]++;
    }
    int[][] lists = new int[length + 1][];
    Arrays.setAll(lists, each -> new int[counts[each]]);
    for (int word = words.length - 1; word >= 0; word--) {
      int at = vertex.applyAsInt(words[word]);
      lists[at][--counts[at]] = word;
    }
    return lists;
  }

  /** Writes the features of a word in its context, and tells how many they are. */
  int features(int index, int[] out) {
    Hashed word = words[index];
    Around first = after[word.start];
    Around last = before[word.end];
    Around left = before[word.start];
    Around right = after[word.end];
    Around farLeft = before[left.far];
    Around farRight = after[right.far];
    int tag = mix(first.tag, last.tag);
    int n = 0;
    out[n++] = word.entry;
    out[n++] = mix(word.entry, word.kind);
    out[n++] = mix(word.entry, last.form);
    out[n++] = mix(word.entry, tag);
    out[n++] = mix(word.entry, left.form);
    out[n++] = mix(word.entry, right.form);
    out[n++] = mix(word.entry, left.tag);
    out[n++] = mix(word.entry, right.tag);
    out[n++] = word.type;
    out[n++] = word.whole;
    out[n++] = mix(word.type, tag);
    out[n++] = mix(word.type, last.shape);
    out[n++] = mix(word.type, left.form);
    out[n++] = mix(word.type, right.form);
    out[n++] = mix(word.type, left.tag);
    out[n++] = mix(word.type, right.tag);
    out[n++] = mix(word.type, farLeft.form);
    out[n++] = mix(word.type, farRight.form);
    out[n++] = mix(mix(word.type, left.tag), farLeft.tag);
    out[n++] = mix(mix(word.type, right.tag), farRight.tag);
    out[n++] = mix(word.kind, tag);
    out[n++] = mix(word.kind, left.form);
    out[n++] = mix(word.kind, right.form);
    out[n++] = mix(word.kind, farLeft.form);
    out[n++] = mix(mix(word.kind, left.tag), right.tag);
    out[n++] = mix(mix(word.kind, left.tag), farLeft.tag);
    out[n++] = mix(mix(word.kind, right.tag), farRight.tag);
    out[n++] = first.far == word.end ? 0 : 1;
    for (int i = 0; i < n; i++) {
      out[i] = mix(out[i], i);
    }
    for (int i = 0; i < REACH && right.form != OUTSIDE; i++, right = after[right.far]) {
      out[n++] = mix(mix(word.type, right.form), -1);
    }
    for (int i = 0; i < REACH && left.form != OUTSIDE; i++, left = before[left.far]) {
      out[n++] = mix(mix(word.type, left.form), -2);
    }
    return n;
  }

  static int mix(int a, int b) {
    long mixed = ((long) a << 32 | b & 0xFFFF_FFFFL) * 0x9E3779B97F4A7C15L;
    return (int) ((mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L >>> 32);
  }
}
