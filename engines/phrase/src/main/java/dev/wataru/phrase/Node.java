package dev.wataru.phrase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A partial translation in the decoder's search. Nodes are equal if their futures are. */
final class Node {
  final Chart chart;

  /** Null at the start, as is the option. */
  final @Nullable Node previous;

  final @Nullable Option option;

  /** The words of the last phrase. */
  int from;

  int to;

  /** The first untranslated word, and a bit for each translated one from there on. */
  int gap;

  long covered;
  int lmState;
  int pairState;

  /** What the two n-gram models gave the last phrase. */
  float lm;

  float pairLm;
  double score;

  /** The score with the future cost. */
  double promise;

  /** Worse ways to the same state. */
  List<Node> rivals = List.of();

  Node(Chart chart, @Nullable Node previous, @Nullable Option option) {
    this.chart = chart;
    this.previous = previous;
    this.option = option;
  }

  /** How a phrase would follow this node. */
  int turnTo(int nextFrom, int nextTo) {
    return nextFrom == to ? Phrase.STRAIGHT : nextTo == from ? Phrase.SWAP : Phrase.JUMP;
  }

  /** The better of this and an equal node, which takes the other as a rival. */
  Node merge(Node other) {
    Node winner = other.score > score ? other : this;
    List<Node> losers = rivals.isEmpty() ? new ArrayList<>() : rivals;
    losers.add(other.score > score ? this : other);
    rivals = List.of();
    winner.rivals = losers;
    return winner;
  }

  private float straightOn() {
    return option == null ? 0 : option.turn(Phrase.TURNS / 2 + Phrase.STRAIGHT);
  }

  private boolean turnsAlike(Node other) {
    if (option == null || other.option == null) {
      return option == null && other.option == null;
    }
    int first = Phrase.SCORES + Phrase.TURNS / 2;
    int end = Phrase.SCORES + Phrase.TURNS;
    return Arrays.equals(
        option.phrase().scores(), first, end, other.option.phrase().scores(), first, end);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Node other
        && lmState == other.lmState
        && pairState == other.pairState
        && gap == other.gap
        && covered == other.covered
        && from == other.from
        && to == other.to
        && chart.equals(other.chart)
        && turnsAlike(other);
  }

  @Override
  public int hashCode() {
    int place = (Long.hashCode(covered) * 31 + from) * 31 + to;
    return ((lmState * 31 + pairState) * 31 + place) * 31 + Float.hashCode(straightOn());
  }
}
