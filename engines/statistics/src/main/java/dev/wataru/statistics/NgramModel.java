package dev.wataru.statistics;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A back-off n-gram model. Probabilities are natural logarithms, each stored to within 0.0005. It
 * is thread-safe, and scoring by word numbers allocates nothing.
 */
public final class NgramModel {
  /** The number of every word that the model has not seen. */
  public static final int UNKNOWN = 0;

  /** The mark before a sentence. It is only ever a context. */
  public static final int BEGIN = 1;

  /** The mark after a sentence. */
  public static final int END = 2;

  /** The state in which nothing is known of the words before, as at the start of a fragment. */
  public static final int NO_CONTEXT = NgramTrie.ROOT;

  public static final int MAX_ORDER = 9;

  private static final ModelFile FORMAT = new ModelFile("WNGM", 1, "an n-gram model");

  private final int order;
  private final Vocabulary vocabulary;
  private final NgramTrie trie;

  NgramModel(int order, Vocabulary vocabulary, NgramTrie trie) {
    this.order = order;
    this.vocabulary = vocabulary;
    this.trie = trie;
  }

  /** A vocabulary of only the three marks. */
  static Vocabulary marks() {
    Vocabulary vocabulary = new Vocabulary();
    vocabulary.add(List.of("<unk>", "<s>", "</s>"));
    return vocabulary;
  }

  /**
   * Trains an interpolated modified Kneser-Ney model on sentences without marks. A word that is
   * spelled like a mark counts as unknown.
   */
  public static NgramModel train(Iterable<? extends List<String>> sentences, int order) {
    if (order < 1 || order > MAX_ORDER) {
      throw new IllegalArgumentException("the order must be from 1 to " + MAX_ORDER);
    }
    Vocabulary vocabulary = marks();
    IntStream.Builder text = IntStream.builder();
    for (List<String> sentence : sentences) {
      text.add(BEGIN);
      sentence.forEach(word -> text.add(plain(vocabulary.add(word))));
      text.add(END);
    }
    List<NgramLevel> levels = KneserNey.estimate(text.build().toArray(), vocabulary.size(), order);
    return new NgramModel(order, vocabulary, NgramTrie.of(levels));
  }

  /**
   * Maps a file that {@link #write} made.
   *
   * @throws SourceException if it is something else, or damaged
   */
  public static NgramModel open(Path file) throws IOException {
    ByteBuffer data = FORMAT.map(file);
    int order = data.getInt();
    int trieBytes = data.getInt();
    NgramTrie trie = new NgramTrie(data.slice(data.position(), trieBytes));
    return new NgramModel(order, Vocabulary.read(data.position(data.position() + trieBytes)), trie);
  }

  public void write(Path file) throws IOException {
    ByteBuffer sizes = ByteBuffer.allocate(2 * Integer.BYTES);
    sizes.putInt(order).putInt(trie.bytes().remaining()).flip();
    FORMAT.write(file, sizes, trie.bytes(), ByteBuffer.wrap(vocabulary.toBytes()));
  }

  /**
   * Reads a file in the ARPA format, in UTF-8, gzipped or not.
   *
   * @throws SourceException at the first fault
   */
  public static NgramModel readArpa(Path file) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      return new ArpaReader(lines).read();
    }
  }

  /**
   * Writes the ARPA format.
   *
   * @throws IllegalArgumentException if a word is empty or has white space, which ARPA cannot hold
   */
  public void writeArpa(Writer out) throws IOException {
    new ArpaWriter(order, vocabulary, trie, out).write();
  }

  public int order() {
    return order;
  }

  /** How many words have a number, the three marks included. */
  public int words() {
    return vocabulary.size();
  }

  /** The number of a word of a text, or {@link #UNKNOWN}. */
  public int id(String word) {
    return plain(vocabulary.id(word));
  }

  public String word(int id) {
    return vocabulary.word(id);
  }

  private static int plain(int id) {
    return id <= END ? UNKNOWN : id;
  }

  /**
   * The log-probability of a word after {@code context[from..to)}. The context may be empty or of
   * any length, and begins with {@link #BEGIN} only if it starts a sentence.
   */
  public float logProbability(int[] context, int from, int to, int word) {
    int state = NO_CONTEXT;
    for (int i = Math.max(from, to - order + 1); i < to; i++) {
      state = state(advance(state, context[i]));
    }
    return logProbability(advance(state, word));
  }

  /** The log-probability of a whole sentence, given without marks, and of its end. */
  public double sentence(int[] words) {
    return logProbability(advance(start(), words, true));
  }

  /** The log-probability of a whole sentence, given without marks, and of its end. */
  public double sentence(List<String> words) {
    return sentence(words.stream().mapToInt(this::id).toArray());
  }

  /** The state at the start of a sentence. */
  public int start() {
    return state(advance(NO_CONTEXT, BEGIN));
  }

  /**
   * Reads one word, which is the fastest way to score from left to right. Histories with equal
   * states give every later word the same probability.
   *
   * @return a step, for {@link #state} and {@link #logProbability(long)}
   */
  public long advance(int state, int word) {
    return trie.advance(state, word);
  }

  /** Reads some words as one step, and then the end of the sentence if it is {@code ending}. */
  public long advance(int state, int[] words, boolean ending) {
    int at = state;
    float sum = 0;
    for (int i = 0; i < words.length + (ending ? 1 : 0); i++) {
      long step = advance(at, i < words.length ? words[i] : END);
      at = state(step);
      sum += logProbability(step);
    }
    return (long) Float.floatToRawIntBits(sum) << Integer.SIZE | at;
  }

  /** The state after a step. */
  public static int state(long step) {
    return (int) step;
  }

  /** The log-probability of the word that a step read. */
  public static float logProbability(long step) {
    return Float.intBitsToFloat((int) (step >>> Integer.SIZE));
  }
}
