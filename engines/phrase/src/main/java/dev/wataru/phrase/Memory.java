package dev.wataru.phrase;

import dev.wataru.statistics.LongIndex;
import dev.wataru.statistics.ModelFile;
import dev.wataru.statistics.Vocabulary;
import dev.wataru.statistics.WordLinks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sentence pairs, indexed by their source words so that near matches can be found. Thread-safe. */
final class Memory {
  /** Longer sentences are neither kept nor looked up. */
  static final int MAX_WORDS = 80;

  private static final ModelFile FORMAT = new ModelFile("WPHM", 1, "a translation memory");

  /** A sentence's rarest words are looked up until their sentences are this many. */
  private static final int MAX_POSTINGS = 12_000;

  /** The sentences that share the most rare words, and are compared word by word. */
  private static final int SHORTLIST = 40;

  private final IntFunction<Example> examples;
  private final Vocabulary vocabulary;
  private final int[][] postings;
  private final int[] lengths;

  private Memory(List<int[]> sources, Vocabulary vocabulary, IntFunction<Example> examples) {
    this.examples = examples;
    this.vocabulary = vocabulary;
    lengths = sources.stream().mapToInt(source -> source.length).toArray();
    int[] counts = new int[vocabulary.size()];
    for (int[] source : sources) {
      for (int word : source) {
        counts[word]++;
      }
    }
    postings = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int n = lengths.length - 1; n >= 0; n--) {
      for (int word : sources.get(n)) {
        postings[word][--counts[word]] = n;
      }
    }
  }

  /** A memory whose examples are made when they are found. */
  static Memory of(List<List<String>> sources, IntFunction<Example> examples) {
    Vocabulary vocabulary = new Vocabulary();
    return new Memory(sources.stream().map(vocabulary::add).toList(), vocabulary, examples);
  }

  /** Writes examples, all of whose words are in a table's vocabularies. */
  static void write(List<Example> examples, PhraseTable table, Path file) throws IOException {
    FORMAT.write(
        file,
        Bytes.of(
            out -> {
              for (Example example : examples) {
                int width = example.target().size();
                if (Math.max(example.source().size(), width) <= MAX_WORDS) {
                  Bytes.putInts(
                      out, example.source().stream().mapToInt(table.sources()::id).toArray());
                  Bytes.putInts(
                      out, example.target().stream().mapToInt(table.targets()::id).toArray());
                  byte[] links = example.links().toBytes();
                  out.writeInt(links.length);
                  out.write(links);
                  Bytes.putText(out, example.origin());
                }
              }
            }));
  }

  static Memory open(Path file, PhraseTable table) throws IOException {
    ByteBuffer data = FORMAT.map(file);
    List<int[]> sources = new ArrayList<>();
    IntStream.Builder starts = IntStream.builder();
    for (ByteBuffer in = data.duplicate(); in.hasRemaining(); ) {
      starts.add(in.position());
      sources.add(Bytes.ints(in));
      Bytes.ints(in);
      Bytes.section(in);
      Bytes.section(in);
    }
    int[] places = starts.build().toArray();
    return new Memory(
        sources, table.sources(), n -> read(data.duplicate().position(places[n]), table));
  }

  private static Example read(ByteBuffer in, PhraseTable table) {
    List<String> source = Arrays.stream(Bytes.ints(in)).mapToObj(table.sources()::word).toList();
    List<String> target = Arrays.stream(Bytes.ints(in)).mapToObj(table.targets()::word).toList();
    WordLinks links = WordLinks.fromBytes(source.size(), target.size(), Bytes.section(in));
    return new Example(Bytes.text(in), source, target, links);
  }

  /** The examples that share the most rare words with a sentence, for their length. */
  List<Example> shortlist(List<String> sentence) {
    List<int[]> lists =
        sentence.stream()
            .mapToInt(vocabulary::id)
            .filter(word -> word >= 0)
            .distinct()
            .mapToObj(word -> postings[word])
            .sorted(Comparator.comparingInt(list -> list.length))
            .toList();
    LongIndex found = new LongIndex();
    float[] shared = new float[MAX_POSTINGS];
    int room = MAX_POSTINGS;
    for (int[] list : lists) {
      float rarity = (float) StrictMath.log(1 + (double) lengths.length / Math.max(1, list.length));
      int taken = list.length <= room ? list.length : found.size() == 0 ? room : 0;
      for (int i = 0; i < taken; i++) {
        shared[found.add(list[i])] += i > 0 && list[i] == list[i - 1] ? 0 : rarity;
      }
      room -= taken;
    }
    long[] ranked = new long[found.size()];
    for (int i = 0; i < ranked.length; i++) {
      int n = found.low(i);
      float score = shared[i] / (2 * sentence.size() + Math.abs(lengths[n] - sentence.size()));
      ranked[i] = LongIndex.pair(-Float.floatToIntBits(score), n);
    }
    Arrays.sort(ranked);
    return Arrays.stream(ranked)
        .limit(SHORTLIST)
        .mapToObj(entry -> examples.apply((int) entry))
        .toList();
  }
}
