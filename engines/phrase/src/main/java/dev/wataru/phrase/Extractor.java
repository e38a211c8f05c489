package dev.wataru.phrase;

import dev.wataru.statistics.LongIndex;
import dev.wataru.statistics.Vocabulary;
import dev.wataru.statistics.WordLinks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the phrase pairs that agree with a corpus's word links (Koehn et al. 2003, section 3.1),
 * with their word-based turns (Koehn et al. 2005), and smooths their probabilities by Kneser-Ney
 * discounting (Foster et al. 2006, section 3.2).
 */
final class Extractor {
  private static final int MAX_SOURCE = 7;

  /** The unlinked words that a target phrase may take in at its edges. */
  private static final int MAX_LOOSE = 2;

  /** A pair that was seen once is kept only if it has no more loose edge words, on both sides. */
  private static final int MAX_LOOSE_IF_RARE = 2;

  /** How many observations the usual turns are worth. */
  private static final double TURN_PRIOR = 1.5;

  private static final int COUNT = Phrase.TURNS;
  private static final int VOTES = COUNT + 1;
  private static final int FIELDS = VOTES + 1;

  private final Vocabulary sources;
  private final Vocabulary targets;
  private final Lexicon lexicon;

  /** A phrase is the number of all but its last word, or -1, and that word. */
  private final LongIndex sourcePhrases = new LongIndex();

  private final LongIndex targetPhrases = new LongIndex();
  private final LongIndex pairs = new LongIndex();
  private int[] tallies = new int[16 * FIELDS];
  private long[] pairLinks = new long[16];

  /** The vocabularies must have every word of the examples. */
  Extractor(Vocabulary sources, Vocabulary targets, Lexicon lexicon) {
    this.sources = sources;
    this.targets = targets;
    this.lexicon = lexicon;
  }

  void add(Example example) {
    int[] source = sources.add(example.source());
    int[] target = targets.add(example.target());
    WordLinks links = example.links();
    int[] first = new int[target.length];
    int[] last = new int[target.length];
    for (int j = 0; j < target.length; j++) {
      first[j] = source.length;
      last[j] = -1;
      for (int i = 0; i < source.length; i++) {
        first[j] = links.has(i, j) ? Math.min(first[j], i) : first[j];
        last[j] = links.has(i, j) ? i : last[j];
      }
    }
    for (int from = 0; from < source.length; from++) {
      int low = target.length;
      int high = -1;
      for (int to = from; to < Math.min(source.length, from + MAX_SOURCE); to++) {
        for (int j = 0; j < target.length; j++) {
          low = links.has(to, j) ? Math.min(low, j) : low;
          high = links.has(to, j) ? Math.max(high, j) : high;
        }
        boolean agrees = high >= 0 && high - low < Phrase.MAX_WORDS;
        for (int j = low; agrees && j <= high; j++) {
          agrees = first[j] >= from && last[j] <= to;
        }
        if (agrees) {
          widen(
              number(sourcePhrases, source, from, to), new Box(from, to, low, high), target, links);
        }
      }
    }
  }

  /** The first and last words of a pair, in the source and in the target. */
  private record Box(int from, int to, int low, int high) {}

  private void widen(int sourcePhrase, Box tight, int[] target, WordLinks links) {
    for (int low = tight.low; low == tight.low || (low >= 0 && !links.hasTarget(low)); low--) {
      for (int high = tight.high;
          high == tight.high || (high < target.length && !links.hasTarget(high));
          high++) {
        if (high - low < Phrase.MAX_WORDS && tight.low - low + high - tight.high <= MAX_LOOSE) {
          int pair =
              pairs.add(LongIndex.pair(sourcePhrase, number(targetPhrases, target, low, high)));
          count(pair, new Box(tight.from, tight.to, low, high), links);
        }
      }
    }
  }

  private static int number(LongIndex phrases, int[] words, int from, int to) {
    int phrase = -1;
    for (int i = from; i <= to; i++) {
      phrase = phrases.add(LongIndex.pair(phrase, words[i]));
    }
    return phrase;
  }

  private void count(int pair, Box box, WordLinks links) {
    if (pair == pairLinks.length) {
      pairLinks = Arrays.copyOf(pairLinks, pair + pair / 2);
      tallies = Arrays.copyOf(tallies, Math.multiplyExact(pairLinks.length, FIELDS));
    }
    int at = pair * FIELDS;
    tallies[at + COUNT]++;
    tallies[at + turn(links, box.low - 1, -1, box.from - 1, box.to + 1)]++;
    tallies[at + Phrase.TURNS / 2 + turn(links, box.high + 1, 1, box.to + 1, box.from - 1)]++;
    long inner = 0;
    for (int i = box.from; i <= box.to; i++) {
      for (int j = box.low; j <= box.high; j++) {
        inner |= links.has(i, j) ? Phrase.link(i - box.from, j - box.low) : 0;
      }
    }
    // A majority vote (Boyer and Moore) finds the usual links without counting each kind.
    if (tallies[at + VOTES] == 0) {
      pairLinks[pair] = inner;
    }
    tallies[at + VOTES] += pairLinks[pair] == inner ? 1 : -1;
  }

  /** The turn between a phrase and the nearest linked target word in one direction. */
  private static int turn(WordLinks links, int target, int step, int straight, int swapped) {
    int j = target;
    while (j >= 0 && j < links.targets() && !links.hasTarget(j)) {
      j += step;
    }
    int ahead = linkedFrom(links, straight, step);
    if (j < 0 || j == links.targets()) {
      return ahead < 0 || ahead == links.sources() ? Phrase.STRAIGHT : Phrase.JUMP;
    }
    return links.has(ahead, j)
        ? Phrase.STRAIGHT
        : links.has(linkedFrom(links, swapped, -step), j) ? Phrase.SWAP : Phrase.JUMP;
  }

  private static int linkedFrom(WordLinks links, int source, int step) {
    int i = source;
    while (i >= 0 && i < links.sources() && !links.hasSource(i)) {
      i += step;
    }
    return i;
  }

  /** For each phrase of one side, how often it was seen, and with how many phrases of the other. */
  private record Margin(int[] counts, int[] partners) {
    Margin(int size) {
      this(new int[size], new int[size]);
    }

    void add(int phrase, int count) {
      counts[phrase] += count;
      partners[phrase]++;
    }
  }

  /** Scores the pairs, and adds them to a table. */
  void finish(PhraseTable.Builder table) {
    Margin bySource = new Margin(sourcePhrases.size());
    Margin byTarget = new Margin(targetPhrases.size());
    double[] having = {0, 1, 1};
    long[] sorted = new long[pairs.size()];
    for (int pair = 0; pair < sorted.length; pair++) {
      int count = tallies[pair * FIELDS + COUNT];
      bySource.add(pairs.high(pair), count);
      byTarget.add(pairs.low(pair), count);
      having[count > 2 ? 0 : count]++;
      sorted[pair] = LongIndex.pair(pairs.high(pair), pair);
    }
    Arrays.sort(sorted);
    double discount = having[1] / (having[1] + 2 * having[2]);
    for (int at = 0; at < sorted.length; ) {
      int phrase = pairs.high((int) sorted[at]);
      int[] source = words(sourcePhrases, phrase);
      List<Phrase> translations = new ArrayList<>();
      for (int end = at + bySource.partners[phrase]; at < end; at++) {
        int pair = (int) sorted[at];
        int other = pairs.low(pair);
        int[] target = words(targetPhrases, other);
        int count = tallies[pair * FIELDS + COUNT];
        if (count > 1
            || loose(pairLinks[pair], source.length, target.length) <= MAX_LOOSE_IF_RARE) {
          double shared =
              (double) bySource.partners[phrase] * byTarget.partners[other] / sorted.length;
          double smoothed = count - discount + discount * shared;
          Phrase scored = phrase(pair, source, target);
          scored.scores()[0] = log(smoothed / byTarget.counts[other]);
          scored.scores()[2] = log(smoothed / bySource.counts[phrase]);
          translations.add(scored);
        }
      }
      if (!translations.isEmpty()) {
        table.add(Arrays.stream(source).mapToObj(sources::word).toList(), translations);
      }
    }
  }

  private static int loose(long links, int sourceWords, int targetWords) {
    long columns = 0;
    for (long rest = links; rest != 0; rest >>>= Phrase.MAX_WORDS) {
      columns |= rest & 0xFF;
    }
    int rows =
        highest(links) / Phrase.MAX_WORDS - Long.numberOfTrailingZeros(links) / Phrase.MAX_WORDS;
    return sourceWords
        + targetWords
        - rows
        - (highest(columns) - Long.numberOfTrailingZeros(columns))
        - 2;
  }

  private static int highest(long bits) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
  }

  /** A pair with its turns and lexical weights. */
  private Phrase phrase(int pair, int[] source, int[] target) {
    int count = tallies[pair * FIELDS + COUNT];
    float[] scores = new float[Phrase.SCORES + Phrase.TURNS];
    for (int turn = 0; turn < Phrase.TURNS; turn++) {
      double seen = tallies[pair * FIELDS + turn] + TURN_PRIOR * Phrase.usualTurn(turn);
      scores[Phrase.SCORES + turn] = log(seen / (count + TURN_PRIOR));
    }
    Phrase phrase =
        new Phrase(
            Arrays.stream(target).mapToObj(targets::word).toList(), pairLinks[pair], scores, count);
    scores[1] = weight(source, target, phrase::links, lexicon::sourceGivenTarget);
    scores[3] =
        weight(
            target,
            source,
            (j, i) -> phrase.links(i, j),
            (t, s) -> lexicon.targetGivenSource(s, t));
    return phrase;
  }

  private interface Probability {
    float of(int word, int given);
  }

  private static float weight(
      int[] words, int[] given, WordLinks.Condition linked, Probability probability) {
    double product = 1;
    for (int i = 0; i < words.length; i++) {
      double sum = 0;
      int links = 0;
      for (int j = 0; j < given.length; j++) {
        if (linked.holds(i, j)) {
          sum += probability.of(words[i], given[j]);
          links++;
        }
      }
      product *= links == 0 ? probability.of(words[i], Lexicon.NONE) : sum / links;
    }
    return log(product);
  }

  private static float log(double value) {
    return (float) StrictMath.log(value);
  }

  private static int[] words(LongIndex phrases, int phrase) {
    int[] words = new int[Phrase.MAX_WORDS];
    int at = words.length;
    for (int rest = phrase; rest >= 0; rest = phrases.high(rest)) {
      words[--at] = phrases.low(rest);
    }
    return Arrays.copyOfRange(words, at, words.length);
  }
}
