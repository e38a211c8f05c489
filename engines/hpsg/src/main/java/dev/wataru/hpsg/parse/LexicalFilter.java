package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mapping.ChartMapper;
import dev.wataru.hpsg.mapping.Lattice;
import java.util.ArrayList;
import java.util.List;

/** Drops words by the grammar's lexical filtering rules and its chart dependencies. */
final class LexicalFilter {
  private final TypeSystem types;
  private final ChartMapper rules;
  private final List<Dependency> dependencies = new ArrayList<>();

  /**
   * A word with a value at {@code needs} is of use only beside one that has it at {@code gives}.
   */
  private record Dependency(int[] needs, int[] gives) {}

  LexicalFilter(Grammar grammar) {
    types = grammar.types();
    rules = new ChartMapper(grammar.instances("lexical-filtering-rule"), types, grammar.config());
    List<int[]> paths =
        grammar.config().words("chart-dependencies").stream()
            .map(path -> types.path(List.of(path.strip().split("\\s+"))))
            .toList();
    for (int i = 0; i + 1 < paths.size(); i += 2) {
      dependencies.add(new Dependency(paths.get(i), paths.get(i + 1)));
    }
  }

  List<Placed> filter(List<Placed> words, int length, Workspace work) {
    List<Placed> kept = words;
    if (!rules.isEmpty()) {
      Lattice lattice = new Lattice(length);
      words.forEach(word -> lattice.add(word.start(), word.end(), word.word().dag()));
      rules.rewrite(lattice, work);
      kept =
          lattice.items().stream()
              .filter(item -> item.serial < words.size())
              .map(item -> words.get(item.serial))
              .toList();
    }
    List<Placed> providers = kept;
    for (Dependency dependency : dependencies) {
      int[] given =
          providers.stream().mapToInt(w -> type(w, dependency.gives)).distinct().toArray();
      kept = kept.stream().filter(word -> met(type(word, dependency.needs), given)).toList();
    }
    return kept;
  }

  private int type(Placed placed, int[] path) {
    Dag dag = placed.word().dag();
    return dag.typeAt(types, dag.root(), path);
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
