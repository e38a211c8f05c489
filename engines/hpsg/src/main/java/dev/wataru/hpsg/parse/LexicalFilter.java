package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mapping.ChartMapper;
import dev.wataru.hpsg.mapping.Lattice;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Drops words by the grammar's lexical filtering rules and its chart dependencies. Rules that only
 * compare words of one cell run within each cell, and else all run across the sentence.
 */
final class LexicalFilter {
  private final TypeSystem types;
  private final ChartMapper rules;

  /** Pairs of paths: a word with a value at the first needs one that has it at the second. */
  private final List<int[]> paths;

  LexicalFilter(Grammar grammar) {
    types = grammar.types();
    rules = new ChartMapper(grammar.instances("lexical-filtering-rule"), types, grammar.config());
    paths =
        grammar.config().words("chart-dependencies").stream()
            .map(path -> types.path(List.of(path.strip().split("\\s+"))))
            .toList();
  }

  /** What {@link Sketch#dependencies} holds. A string of the sentence counts as any string. */
  int[] dependencies(Word word) {
    int[] found = new int[paths.size()];
    for (int i = 0; i < found.length; i++) {
      int type = word.dag().typeAt(types, word.dag().root(), paths.get(i));
      found[i] = types.strings().isBeyond(type) ? types.stringType() : type;
    }
    return found;
  }

  /** The words of one cell that stay, as a set by identity. */
  Set<Word> withinCell(List<Word> words, Workspace work) {
    Set<Word> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    if (rules.isEmpty() || !rules.isLocal()) {
      kept.addAll(words);
    } else {
      Lattice lattice = new Lattice(1);
      words.forEach(word -> lattice.add(0, 1, word.dag()));
      survivors(lattice, words, work).forEach(kept::add);
    }
    return kept;
  }

  List<Placed> acrossCells(List<Placed> words, int length, Workspace work) {
    List<Placed> kept = words;
    if (!rules.isLocal()) {
      List<Placed> whole = words.stream().filter(word -> word.word() != null).toList();
      Lattice lattice = new Lattice(length);
      whole.forEach(
          word -> lattice.add(word.start(), word.end(), Objects.requireNonNull(word.word()).dag()));
      kept = survivors(lattice, whole, work).toList();
    }
    List<Placed> providers = kept;
    for (int i = 0; i + 1 < paths.size(); i += 2) {
      int needs = i;
      int[] given =
          providers.stream()
              .mapToInt(word -> word.sketch().dependencies[needs + 1])
              .distinct()
              .toArray();
      kept = kept.stream().filter(word -> met(word.sketch().dependencies[needs], given)).toList();
    }
    return kept;
  }

  private <T> Stream<T> survivors(Lattice lattice, List<T> added, Workspace work) {
    rules.rewrite(lattice, work);
    return lattice.items().stream()
        .filter(item -> item.serial < added.size())
        .map(item -> added.get(item.serial));
  }

  private boolean met(int needed, int[] given) {
    if (needed <= TypeSystem.TOP) {
      return true;
    }
    for (int type : given) {
      if (type != TypeSystem.NONE && types.glb(needed, type) != TypeSystem.NONE) {
        return true;
      }
    }
    return false;
  }
}
