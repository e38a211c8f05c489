package dev.wataru.phrase;

import dev.wataru.api.Budget;
import dev.wataru.statistics.NgramModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Beam search over phrases, with a stack for each number of translated words (Koehn 2004). A stack
 * is filled best first by estimate, so most extensions never reach the n-gram models (Moore and
 * Quirk 2007). Several orders of the source compete in the same stacks. One use, one thread.
 */
final class Decoder {
  /** The largest distortion limit, which the bits of a node's coverage can hold. */
  static final int MAX_REACH = 40;

  /** The extensions that are scored for each place in a stack. */
  private static final int TRIES = 4;

  private final NgramModel lm;
  private final NgramModel pairLm;
  private final double[] weights;
  private final int reach;
  private final boolean whole;
  private final List<PriorityQueue<Move>> agendas = new ArrayList<>();

  /** A node, the words to translate next, and the next option to try for them. */
  private static final class Move implements Comparable<Move> {
    final Node node;
    final int from;
    final Option[] options;
    int gap;
    long covered;

    /** The node's score and what the move costs, whichever option it takes. */
    double base;

    double future;
    int next;
    double promise;

    Move(Node node, int from, Option[] options) {
      this.node = node;
      this.from = from;
      this.options = options;
    }

    Move aimed() {
      promise = base + future + options[next].estimate();
      return this;
    }

    @Override
    public int compareTo(Move other) {
      return Double.compare(other.promise, promise);
    }
  }

  /**
   * A search with the given weights.
   *
   * @param reach how far beyond the first untranslated word a phrase may end
   * @param whole false for a part of a sentence, which has no marks around it
   */
  Decoder(Model model, double[] weights, int reach, boolean whole) {
    this.lm = model.lm();
    this.pairLm = model.pairLm();
    this.weights = weights;
    this.reach = reach;
    this.whole = whole;
  }

  /** About what one word costs for each place in the beam, in units of a budget. */
  static int cost(int reach) {
    return 2 + reach / 4;
  }

  /** The complete translations of charts of equal length. */
  List<Node> search(List<Chart> charts, int beam, Budget budget) {
    int size = charts.get(0).words.size();
    List<Node> stack = new ArrayList<>();
    for (Chart chart : charts) {
      Node start = new Node(chart, null, null);
      start.lmState = whole ? lm.start() : NgramModel.NO_CONTEXT;
      start.pairState = whole ? pairLm.start() : NgramModel.NO_CONTEXT;
      start.score = weight(Feature.ORDER) * chart.orderScore;
      stack.add(start);
    }
    for (int i = 0; i <= Phrase.MAX_WORDS; i++) {
      agendas.add(new PriorityQueue<>());
    }
    for (int done = 0; done < size; done++) {
      budget.charge((long) beam * cost(reach));
      for (Node node : stack) {
        plan(node, done);
      }
      stack = fill(agenda(done + 1), done + 1, beam, done + 1 == size);
    }
    return stack;
  }

  private PriorityQueue<Move> agenda(int done) {
    return agendas.get(done % agendas.size());
  }

  private double weight(Feature feature) {
    return weights[feature.ordinal()];
  }

  private void plan(Node node, int done) {
    int room = Math.min(reach, node.chart.room(node.gap));
    for (int from = node.gap; from < node.gap + Math.max(1, room); from++) {
      int offset = from - node.gap;
      for (int length = 1; length <= node.chart.longest(from); length++) {
        long bits = ((1L << length) - 1) << offset;
        if ((node.covered & bits) != 0 || (offset > 0 && offset + length > room)) {
          break;
        }
        Option[] options = node.chart.options(from, length);
        if (options.length > 0) {
          Move move = new Move(node, from, options);
          int closed = Long.numberOfTrailingZeros(~(node.covered | bits));
          move.gap = node.gap + closed;
          move.covered = (node.covered | bits) >>> closed;
          move.base = node.score + weight(Feature.DISTORTION) * Math.abs(from - node.to);
          if (node.option != null) {
            move.base += turn(node.option, Phrase.TURNS / 2 + node.turnTo(from, from + length));
          }
          move.future =
              node.chart.future(move.gap, move.covered)
                  + weight(Feature.DISTORTION) * Math.abs(from + length - move.gap);
          agenda(done + length).add(move.aimed());
        }
      }
    }
  }

  private double turn(Option option, int turn) {
    return weights[Feature.TURNS_FROM + turn] * option.turn(turn);
  }

  private List<Node> fill(PriorityQueue<Move> agenda, int done, int beam, boolean last) {
    Map<Node, Node> states = new LinkedHashMap<>();
    for (int tries = 0; tries < TRIES * beam && !agenda.isEmpty(); tries++) {
      Move move = agenda.remove();
      Node node = extend(move, done, last);
      states.merge(node, node, Node::merge);
      if (++move.next < move.options.length) {
        agenda.add(move.aimed());
      }
    }
    agenda.clear();
    List<Node> stack = new ArrayList<>(states.values());
    stack.sort((one, other) -> Double.compare(other.promise, one.promise));
    return last ? stack : stack.subList(0, Math.min(beam, stack.size()));
  }

  private Node extend(Move move, int done, boolean last) {
    Node before = move.node;
    Option option = move.options[move.next];
    Node node = new Node(before.chart, before, option);
    node.from = move.from;
    node.to = move.from + done - before.gap - Long.bitCount(before.covered);
    node.gap = move.gap;
    node.covered = move.covered;
    long step = lm.advance(before.lmState, option.words(), last && whole);
    node.lmState = NgramModel.state(step);
    node.lm = NgramModel.logProbability(step);
    step = pairLm.advance(before.pairState, option.pairs(), last && whole);
    node.pairState = NgramModel.state(step);
    node.pairLm = NgramModel.logProbability(step);
    node.score =
        move.base
            + option.score()
            + turn(option, before.turnTo(node.from, node.to))
            + weight(Feature.LM) * node.lm
            + weight(Feature.BILINGUAL_LM) * node.pairLm;
    node.promise = node.score + (last ? 0 : move.future);
    return node;
  }
}
