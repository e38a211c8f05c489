package dev.wataru.hpsg.mapping;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.tdl.Config;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * An ordered set of chart-mapping rules (Adolphs et al. 2008). Each rule fires until it finds no
 * new match, and then the next takes over. Thread-safe.
 */
public final class ChartMapper {
  private final List<MappingRule> rules = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final boolean local;

  /** Throws {@link SourceException} if a rule is malformed. */
  public ChartMapper(List<Instance> instances, TypeSystem types, Config config) {
    for (Instance instance : instances) {
      places.put(instance.name().toLowerCase(Locale.ROOT), rules.size());
      rules.add(new MappingRule(instance, types, config));
    }
    local =
        rules.stream().allMatch(rule -> rule.jump == null && rule.positions.onlyDropsWithinACell());
  }

  public boolean isEmpty() {
    return rules.isEmpty();
  }

  /** Whether each cell of a lattice could be rewritten apart. */
  public boolean isLocal() {
    return local;
  }

  public void rewrite(Lattice lattice, Workspace work) {
    Set<Integer> jumped = new HashSet<>();
    for (int next = 0; next < rules.size(); ) {
      MappingRule rule = rules.get(next++);
      Pass pass = new Pass(rule, lattice, work);
      Integer target = rule.jump == null ? null : places.get(rule.jump.toLowerCase(Locale.ROOT));
      while (pass.fire()) {
        if (target != null && (rule.inputs > 0 || jumped.add(next))) {
          next = target;
          break;
        }
      }
    }
  }

  /** One rule at work on one lattice. */
  private static final class Pass {
    private final MappingRule rule;
    private final Lattice lattice;
    private final Workspace work;
    private final List<List<Lattice.Item>> candidates = new ArrayList<>();
    private final int[] seen;
    private final Lattice.Item[] match;
    private final Set<List<Lattice.Item>> tried = new HashSet<>();

    Pass(MappingRule rule, Lattice lattice, Workspace work) {
      this.rule = rule;
      this.lattice = lattice;
      this.work = work;
      this.seen = new int[rule.slots()];
      this.match = new Lattice.Item[rule.slots()];
    }

    boolean fire() {
      for (int slot = 0; slot < match.length; slot++) {
        if (slot == candidates.size()) {
          candidates.add(new ArrayList<>());
        }
        List<Lattice.Item> admitted = candidates.get(slot);
        admitted.removeIf(item -> item.removed);
        for (Lattice.Item item : lattice.items()) {
          if (item.serial >= seen[slot]) {
            seen[slot] = item.serial + 1;
            if (rule.admits(work, slot, item.dag)) {
              admitted.add(item);
            }
          }
        }
        if (admitted.isEmpty()) {
          return false;
        }
      }
      return fill(0);
    }

    private boolean fill(int slot) {
      if (slot == match.length) {
        return tried.add(List.of(match)) && replace();
      }
      work.charge(candidates.get(slot).size());
      for (Lattice.Item item : candidates.get(slot)) {
        match[slot] = item;
        if (Arrays.asList(match).indexOf(item) == slot
            && rule.positions.allow(lattice, match, slot)
            && fill(slot + 1)) {
          return true;
        }
      }
      return false;
    }

    /** Whether the lattice would be the same set as before, so that the rule would never stop. */
    private boolean changesNothing(List<Dag> outputs) {
      return Arrays.stream(match, 0, rule.inputs)
              .allMatch(input -> outputs.stream().anyMatch(input.dag::sameAs))
          && outputs.stream()
              .allMatch(
                  output -> lattice.items().stream().anyMatch(item -> item.dag.sameAs(output)));
    }

    private boolean replace() {
      List<Dag> outputs = rule.apply(work, match);
      if (outputs == null || changesNothing(outputs)) {
        return false;
      }
      int[][] cells = rule.positions.place(lattice, match);
      for (int input = 0; input < rule.inputs; input++) {
        lattice.remove(match[input]);
      }
      for (int output = 0; output < cells.length; output++) {
        if (lattice.isFull()) {
          throw new TooLargeException("the mapping rule " + rule.name + " fires without end");
        }
        lattice.add(cells[output][0], cells[output][1], outputs.get(output));
      }
      return true;
    }
  }
}
