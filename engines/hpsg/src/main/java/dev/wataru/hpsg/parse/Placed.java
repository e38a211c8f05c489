package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.rank.Derivation;
import org.jspecify.annotations.Nullable;

/** A word over some tokens. Its structure is built only if it is asked for. */
record Placed(Sketch sketch, Site site) {
  int start() {
    return site.start();
  }

  int end() {
    return site.end();
  }

  /** The whole word; null only in a grammar whose words turn on their character offsets. */
  @Nullable Word word() {
    return site.word(sketch);
  }

  /** Whether a derivation has just this entry and these rules. */
  boolean is(Derivation tree) {
    Derivation leaf = tree;
    while (!leaf.daughters().isEmpty()) {
      leaf = leaf.daughters().get(0);
    }
    Word word = sketch.entry.name().equalsIgnoreCase(leaf.name()) ? word() : null;
    return word != null && word.is(tree);
  }
}
