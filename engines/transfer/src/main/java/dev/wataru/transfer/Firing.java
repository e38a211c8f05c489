package dev.wataru.transfer;

import java.util.List;

/** One application of a rule, with the predicates that it took out and those that it put in. */
public record Firing(String rule, List<String> consumed, List<String> produced) {
  public Firing {
    consumed = List.copyOf(consumed);
    produced = List.copyOf(produced);
  }
}
