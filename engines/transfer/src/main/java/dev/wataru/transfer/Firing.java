package dev.wataru.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One application of a rule, with the predicates that it took out and those that it put in.
 *
 * @param evidence null for a written rule
 * @param shortfall why the result is only partial, if this was a back-off
 */
public record Firing(
    String rule,
    List<String> consumed,
    List<String> produced,
    @Nullable Evidence evidence,
    @Nullable String shortfall) {
  public Firing {
    consumed = List.copyOf(consumed);
    produced = List.copyOf(produced);
  }
}
