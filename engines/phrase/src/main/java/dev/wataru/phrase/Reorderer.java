package dev.wataru.phrase;

import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts source words into the target's order before they are translated. It cuts a sentence in two,
 * keeps or swaps the parts, and goes on in each: top-down parsing with a bracketing transduction
 * grammar (Nakagawa 2015), with a softmax over each span's cuts. Thread-safe.
 *
 * @param weights in steps of {@link #STEP}; none if words are to stay in order
 */
record Reorderer(ShortBuffer weights) {
  static final Reorderer NONE = new Reorderer(ShortBuffer.allocate(0));
  static final float STEP = 1f / 4096;

  /** A longer sentence is reordered in pieces, as the cost grows with the cube of this. */
  static final int MAX_WORDS = 40;

  private static final int BEAM = 12;

  /** The cuts of a span that the beam tries. */
  private static final int BRANCHES = 4;

  /**
   * An order of a sentence.
   *
   * @param places the words' places in the sentence
   * @param score its log-probability
   */
  record Order(int[] places, double score) {
    static Order unchanged(int words) {
      return new Order(IntStream.range(0, words).toArray(), 0);
    }
  }

  /** A span that is still to be cut, whose words will stand from {@code at} on. */
  private record Open(int from, int to, int at, int role, @Nullable Open next) {}

  private record State(int[] places, @Nullable Open open, double score) {}

  private record Cut(int place, boolean swapped, double score) {}

  /** Which part of which kind of cut a span is. A whole sentence is 0. */
  static int role(boolean swapped, boolean right) {
    return 1 + (swapped ? 2 : 0) + (right ? 1 : 0);
  }

  /** The likeliest orders, best first. */
  List<Order> orders(List<Word> words, int most) {
    if (weights.capacity() == 0) {
      return List.of(Order.unchanged(words.size()));
    }
    List<Order> orders = List.of(Order.unchanged(0));
    for (int from = 0, to; from < words.size(); from = to) {
      to = pieceEnd(words, from);
      List<Order> longer = new ArrayList<>();
      for (Order piece : search(words.subList(from, to))) {
        int offset = from;
        for (Order before : orders) {
          int[] places = Arrays.copyOf(before.places, to);
          IntStream.range(from, to).forEach(i -> places[i] = offset + piece.places[i - offset]);
          longer.add(new Order(places, before.score + piece.score));
        }
      }
      orders = Best.of(longer.stream(), Order::score, most);
    }
    return orders;
  }

  /** A piece ends after a sign, if one stands in its second half. */
  private static int pieceEnd(List<Word> words, int from) {
    if (words.size() - from <= MAX_WORDS) {
      return words.size();
    }
    for (int end = from + MAX_WORDS; end > from + MAX_WORDS / 4; end--) {
      if ("、,;。.".contains(words.get(end - 1).form())) {
        return end;
      }
    }
    return from + MAX_WORDS;
  }

  private List<Order> search(List<Word> words) {
    Splits splits = new Splits(words, weights.capacity() / 2);
    Brackets brackets = Brackets.of(words);
    Map<Integer, List<Cut>> known = new HashMap<>();
    int[] start = new int[words.size()];
    List<State> beam = List.of(new State(start, push(0, start.length, 0, 0, null, start), 0));
    for (int step = 1; step < start.length; step++) {
      List<State> next = new ArrayList<>();
      for (State state : beam) {
        Open span = Objects.requireNonNull(state.open);
        int key = (span.role * MAX_WORDS + span.from) * (MAX_WORDS + 1) + span.to;
        for (Cut cut : known.computeIfAbsent(key, unused -> cuts(splits, brackets, span))) {
          next.add(apply(state, span, cut));
        }
      }
      beam = Best.of(next.stream(), State::score, BEAM);
    }
    Map<IntBuffer, Double> shares = new LinkedHashMap<>();
    double top = beam.get(0).score;
    beam.forEach(
        state ->
            shares.merge(
                IntBuffer.wrap(state.places), StrictMath.exp(state.score - top), Double::sum));
    return shares.entrySet().stream()
        .map(order -> new Order(order.getKey().array(), top + StrictMath.log(order.getValue())))
        .toList();
  }

  private static State apply(State state, Open span, Cut cut) {
    int[] places = state.places.clone();
    int leftAt = span.at + (cut.swapped ? span.to - cut.place : 0);
    int rightAt = span.at + (cut.swapped ? 0 : cut.place - span.from);
    Open open = push(cut.place, span.to, rightAt, role(cut.swapped, true), span.next, places);
    open = push(span.from, cut.place, leftAt, role(cut.swapped, false), open, places);
    return new State(places, open, state.score + cut.score);
  }

  private static @Nullable Open push(
      int from, int to, int at, int role, @Nullable Open rest, int[] places) {
    if (to - from > 1) {
      return new Open(from, to, at, role, rest);
    }
    places[at] = from;
    return rest;
  }

  private List<Cut> cuts(Splits splits, Brackets brackets, Open span) {
    double[] scores = new double[2 * (span.to - span.from - 1)];
    for (int i = 0; i < scores.length; i += 2) {
      int features = splits.find(span.from, span.from + 1 + i / 2, span.to, span.role);
      for (int f = 0; f < features; f++) {
        scores[i] += STEP * weights.get(splits.feature(f));
        scores[i + 1] += STEP * weights.get(splits.feature(f) + 1);
      }
    }
    for (int i = 0; i < scores.length; i++) {
      if (!brackets.allows(span.from, span.from + 1 + i / 2, span.to, i % 2 == 1)) {
        scores[i] = Double.NEGATIVE_INFINITY;
      }
    }
    double top = Arrays.stream(scores).max().orElseThrow();
    double total =
        top + StrictMath.log(Arrays.stream(scores).map(s -> StrictMath.exp(s - top)).sum());
    return Best.of(
        IntStream.range(0, scores.length)
            .filter(i -> Double.isFinite(scores[i]))
            .mapToObj(i -> new Cut(span.from + 1 + i / 2, i % 2 == 1, scores[i] - total)),
        Cut::score,
        BRANCHES);
  }
}
