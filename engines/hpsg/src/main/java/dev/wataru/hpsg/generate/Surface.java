package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.mapping.ChartMapper;
import dev.wataru.hpsg.mapping.Lattice;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Writes out the words of realizations, through the post-generation mapping rules. A grammar that
 * has none gets a capital at the start.
 */
final class Surface {
  private final Geometry at;
  private final ChartMapper rules;
  private final Workspace work;
  private final Map<Word, Dag> spelt = new IdentityHashMap<>();

  Surface(Geometry at, ChartMapper rules, Workspace work) {
    this.at = at;
    this.rules = rules;
    this.work = work;
  }

  String text(List<Word> words) {
    return mapped(words).replace(Lemma.BEFORE_TAIL, ' ');
  }

  private String mapped(List<Word> words) {
    if (rules.isEmpty()) {
      return capitalized(
          words.stream().flatMap(w -> w.forms().stream()).collect(Collectors.joining(" ")));
    }
    Lattice lattice = new Lattice(words.size());
    for (int i = 0; i < words.size(); i++) {
      lattice.add(i, i + 1, spelt.computeIfAbsent(words.get(i), this::withForms));
    }
    rules.rewrite(lattice, work);
    return lattice.items().stream()
        .sorted(Comparator.comparingDouble(item -> lattice.place(item.from)))
        .flatMap(item -> at.words(item.dag, work.strings).stream())
        .collect(Collectors.joining(" "));
  }

  private static String capitalized(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** A word's structure, with its spelling in place of its stem. */
  private Dag withForms(Word word) {
    Unifier unifier = work.fresh();
    int root = unifier.load(word.dag());
    int list = unifier.node(TypeSystem.TOP);
    int last = at.orthography.length - 1;
    int holder = unifier.descend(root, Arrays.copyOf(at.orthography, last));
    if (holder == Dag.ABSENT
        || !at.lists.unifyList(
            unifier, list, word.forms().stream().mapToInt(work::string).toArray())) {
      return word.dag();
    }
    unifier.set(holder, at.orthography[last], list);
    return Objects.requireNonNull(unifier.copy(root));
  }
}
