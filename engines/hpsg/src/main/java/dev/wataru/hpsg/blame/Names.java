package dev.wataru.hpsg.blame;

import dev.wataru.hpsg.grammar.Entry;
import java.util.List;
import java.util.stream.Collectors;

/** Names lexical entries in a message. */
final class Names {
  private static final int SHOWN = 3;

  private Names() {}

  /** As in {@code entry a} and {@code entries a, b, c and 2 more}. */
  static String of(List<Entry> entries) {
    return (entries.size() == 1 ? "entry " : "entries ")
        + entries.stream().limit(SHOWN).map(Entry::name).collect(Collectors.joining(", "))
        + (entries.size() > SHOWN ? " and " + (entries.size() - SHOWN) + " more" : "");
  }
}
