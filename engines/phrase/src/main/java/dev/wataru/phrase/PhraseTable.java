package dev.wataru.phrase;

import dev.wataru.api.RuleStore;
import dev.wataru.statistics.Vocabulary;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The phrases in a rule store. Millions of source phrases would be as many records, so they are
 * hashed into buckets: a bucket's number is the anchor of one rule, which holds its source phrases,
 * each with its best translations. Words are numbers, and a score is a byte.
 *
 * @param buckets how many there are
 */
record PhraseTable(Vocabulary sources, Vocabulary targets, int buckets) {
  /** The translations that are kept of one source phrase. */
  static final int MAX_TRANSLATIONS = 20;

  private static final int PHRASES_PER_BUCKET = 48;
  private static final float STEPS = 12;

  /** The translations of some words. */
  List<Phrase> find(List<String> source, RuleStore store) {
    if (source.stream().anyMatch(word -> sources.id(word) < 0)) {
      return List.of();
    }
    byte[] key = key(source, sources);
    for (byte[] rule : store.rules(anchor(bucket(key, buckets)))) {
      for (ByteBuffer in = ByteBuffer.wrap(rule); in.hasRemaining(); ) {
        int size = number(in);
        int at = in.position();
        if (size >= key.length && Arrays.equals(rule, at, at + key.length, key, 0, key.length)) {
          return phrases(in.slice(at + key.length, size - key.length));
        }
        in.position(at + size);
      }
    }
    return List.of();
  }

  /** Gives each source phrase with its translations. */
  void forEach(RuleStore store, BiConsumer<List<String>, List<Phrase>> action) {
    for (int bucket = 0; bucket < buckets; bucket++) {
      for (byte[] rule : store.rules(anchor(bucket))) {
        for (ByteBuffer in = ByteBuffer.wrap(rule); in.hasRemaining(); ) {
          int size = number(in);
          ByteBuffer entry = in.slice(in.position(), size);
          in.position(in.position() + size);
          List<String> source = words(entry, sources);
          action.accept(source, phrases(entry));
        }
      }
    }
  }

  static String anchor(int bucket) {
    return Integer.toString(bucket, Character.MAX_RADIX);
  }

  private static int bucket(byte[] key, int buckets) {
    int hash = 0x811C9DC5; // FNV-1a
    for (byte each : key) {
      hash = (hash ^ each) * 0x01000193;
    }
    return Math.floorMod(hash, buckets);
  }

  /** No key begins another. */
  private static byte[] key(List<String> source, Vocabulary sources) {
    ByteArrayOutputStream key = new ByteArrayOutputStream();
    put(source.size(), key);
    source.forEach(word -> put(sources.id(word), key));
    return key.toByteArray();
  }

  private List<Phrase> phrases(ByteBuffer in) {
    List<Phrase> phrases = new ArrayList<>();
    while (in.hasRemaining()) {
      phrases.add(phrase(in));
    }
    return phrases;
  }

  private Phrase phrase(ByteBuffer in) {
    List<String> target = words(in, targets);
    long links = 0;
    for (int left = in.get(); left > 0; left--) {
      links |= 1L << in.get();
    }
    float[] scores = new float[Phrase.SCORES + Phrase.TURNS];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = -Byte.toUnsignedInt(in.get()) / steps(i);
    }
    return new Phrase(target, links, scores, number(in));
  }

  /** Lexical weights are products over words, so they need a wider range. */
  private static float steps(int score) {
    return score == 1 || score == 3 ? STEPS / 2 : STEPS;
  }

  private static List<String> words(ByteBuffer in, Vocabulary vocabulary) {
    String[] words = new String[number(in)];
    Arrays.setAll(words, i -> vocabulary.word(number(in)));
    return List.of(words);
  }

  private static int number(ByteBuffer in) {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      number |= (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  private static void put(int number, ByteArrayOutputStream out) {
    int rest = number;
    for (; rest > 0x7F; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  /** Gathers a table. Each source phrase is added once. */
  static final class Builder {
    private final Vocabulary sources;
    private final Vocabulary targets;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> singles = new HashSet<>();
    private int phrases;

    private record Entry(byte[] key, byte[] translations) {}

    /** New words are added to the vocabularies. */
    Builder(Vocabulary sources, Vocabulary targets) {
      this.sources = sources;
      this.targets = targets;
    }

    void add(List<String> source, List<Phrase> translations) {
      sources.add(source);
      if (source.size() == 1) {
        singles.add(source.get(0));
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      for (Phrase phrase : Best.of(translations.stream(), Phrase::merit, MAX_TRANSLATIONS)) {
        phrases++;
        put(phrase.target().size(), out);
        phrase.target().forEach(word -> put(targets.add(word), out));
        out.write(Long.bitCount(phrase.links()));
        for (long rest = phrase.links(); rest != 0; rest &= rest - 1) {
          out.write(Long.numberOfTrailingZeros(rest));
        }
        for (int i = 0; i < phrase.scores().length; i++) {
          out.write(Math.max(0, Math.min(0xFF, Math.round(-phrase.scores()[i] * steps(i)))));
        }
        put(phrase.count(), out);
      }
      entries.add(new Entry(key(source, sources), out.toByteArray()));
    }

    /** Whether a word has translations of its own. */
    boolean translates(String word) {
      return singles.contains(word);
    }

    int phrases() {
      return phrases;
    }

    /** The rule of each bucket. */
    List<byte[]> rules() {
      List<ByteArrayOutputStream> rules =
          Stream.generate(ByteArrayOutputStream::new)
              .limit(1 + entries.size() / PHRASES_PER_BUCKET)
              .toList();
      for (Entry entry : entries) {
        ByteArrayOutputStream out = rules.get(bucket(entry.key, rules.size()));
        put(entry.key.length + entry.translations.length, out);
        out.writeBytes(entry.key);
        out.writeBytes(entry.translations);
      }
      return rules.stream().map(ByteArrayOutputStream::toByteArray).toList();
    }
  }
}
