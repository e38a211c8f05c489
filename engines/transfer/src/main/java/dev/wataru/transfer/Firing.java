package dev.wataru.transfer;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One application of a rule, with the predicates that it took out and those that it put in.
 *
 * @param origin the file and line of a written rule
 * @param sources the positions of the input's predications from which all those stem
 * @param evidence null for a written rule
 * @param shortfall why the result is only partial, if this was a back-off
 */
public record Firing(
    String rule,
    String origin,
    BitSet sources,
    List<String> consumed,
    List<String> produced,
    @Nullable Evidence evidence,
    @Nullable String shortfall) {
  public Firing {
    consumed = List.copyOf(consumed);
    produced = List.copyOf(produced);
  }
}
