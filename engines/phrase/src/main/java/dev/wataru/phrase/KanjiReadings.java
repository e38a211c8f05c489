package dev.wataru.phrase;

import dev.wataru.hpsg.words.Romaji;
import dev.wataru.statistics.Dictionary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Learns how single kanji are read from a dictionary's words of two. A Sino-Japanese reading is one
 * syllable of a fixed shape, so the reading of such a word seldom divides in more than one way.
 */
final class KanjiReadings {
  private static final Pattern TWO_KANJI = Pattern.compile("(\\p{IsHan})(\\p{IsHan})");
  private static final String SYLLABLE = "([ぁ-ゔ&&[^んっゃゅょ]][ゃゅょ]?[ういんくきつち]?)";
  private static final Pattern TWO_SYLLABLES = Pattern.compile(SYLLABLE + SYLLABLE);

  private KanjiReadings() {}

  /** Each kanji with its commonest reading, in Latin letters. */
  static Map<String, String> learn(List<Dictionary.Entry> entries) {
    Map<String, Map<String, Integer>> votes = new TreeMap<>();
    for (Dictionary.Entry entry : entries) {
      Matcher read = TWO_SYLLABLES.matcher(entry.readings().stream().findFirst().orElse(""));
      for (String spelling : read.matches() ? entry.spellings() : List.<String>of()) {
        Matcher written = TWO_KANJI.matcher(spelling);
        for (int i = 1; i <= 2 && written.matches(); i++) {
          votes
              .computeIfAbsent(written.group(i), unused -> new TreeMap<>())
              .merge(read.group(i), 1, Integer::sum);
        }
      }
    }
    Map<String, String> readings = new TreeMap<>();
    votes.forEach(
        (kanji, counts) -> {
          String kana = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
          readings.put(kanji, Romaji.ofKana(kana).replaceAll("([ou])u", "$1"));
        });
    return readings;
  }
}
