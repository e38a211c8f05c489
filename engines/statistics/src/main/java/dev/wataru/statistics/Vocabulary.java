package dev.wataru.statistics;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers words from 0, in the order of their first appearance. Only reading is thread-safe. */
public final class Vocabulary {
  /** The number of a word that was never added. */
  public static final int ABSENT = -1;

  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> words = new ArrayList<>();

  /** The number of a word, which is added if it is new. */
  public int add(String word) {
    Integer known = ids.get(word);
    if (known != null) {
      return known;
    }
    ids.put(word, words.size());
    words.add(word);
    return words.size() - 1;
  }

  /** The numbers of some words, which are added if they are new. */
  public int[] add(List<String> sentence) {
    int[] numbers = new int[sentence.size()];
    Arrays.setAll(numbers, i -> add(sentence.get(i)));
    return numbers;
  }

  /** The number of a word, or {@link #ABSENT}. */
  public int id(String word) {
    return ids.getOrDefault(word, ABSENT);
  }

  public String word(int id) {
    return words.get(id);
  }

  public int size() {
    return words.size();
  }

  /** The words in UTF-8, each after its length. */
  public byte[] toBytes() {
    List<byte[]> encoded = words.stream().map(w -> w.getBytes(StandardCharsets.UTF_8)).toList();
    ByteBuffer out =
        ByteBuffer.allocate(
            Integer.BYTES + encoded.stream().mapToInt(w -> Integer.BYTES + w.length).sum());
    out.putInt(encoded.size());
    encoded.forEach(word -> out.putInt(word.length).put(word));
    return out.array();
  }

  /** Reads what {@link #toBytes} wrote, and leaves the buffer after it. */
  public static Vocabulary read(ByteBuffer in) {
    Vocabulary vocabulary = new Vocabulary();
    for (int left = in.getInt(); left > 0; left--) {
      byte[] word = new byte[in.getInt()];
      in.get(word);
      String text = new String(word, StandardCharsets.UTF_8);
      vocabulary.ids.putIfAbsent(text, vocabulary.words.size());
      vocabulary.words.add(text);
    }
    return vocabulary;
  }
}
