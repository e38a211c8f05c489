package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.Restrictor;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.grammar.RuleFilter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bottom-up chart with packing. The agenda takes cells from small to large. A cell is first
 * closed under the rules that add nothing to it, and only its unpacked edges then meet their
 * neighbours. Binary rules are key-driven, and hyper-active in the sense of Oepen and Carroll
 * (2000): a half-filled rule is kept only once a second edge has come for it.
 *
 * <p>A subclass says what cells are: spans of the input, or sets of predications.
 */
public abstract class Chart<C extends Cell> {
  /** The most edges of one chart, which then takes about 1 GB. */
  public static final int MAX_EDGES = 250_000;

  /** The most cells of half-filled rules that are kept, at four bytes each. */
  private static final int MAX_KEPT_CELLS = 16 << 20;

  private static final Edge[] NO_EDGES = {};

  protected final Workspace work;
  private final Setup setup;
  private final Packer packer;
  private final RuleTable unary;
  private final RuleTable binary;
  private final List<List<C>> cellsBySize = new ArrayList<>();
  private final Set<Cell> known = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Edge> empties = new ArrayList<>();
  private final @Nullable Beam beam;
  private int edges;
  private int keptCells;

  /**
   * What a chart takes from its grammar.
   *
   * @param topType the type that every edge is given, so that more pack; or {@link TypeSystem#NONE}
   */
  public record Setup(
      RuleFilter filter, QuickCheck quickCheck, Restrictor restrictor, int topType) {
    public static Setup of(Grammar grammar, QuickCheck quickCheck, String restrictorKey) {
      return new Setup(
          grammar.filter(),
          quickCheck,
          grammar.geometry().restrictor(restrictorKey),
          grammar.config().enabled("generalize-edge-top-types")
              ? grammar.types().type("sign")
              : TypeSystem.NONE);
    }

    public Setup with(RuleFilter other) {
      return new Setup(other, quickCheck, restrictor, topType);
    }
  }

  /** A binary rule with its key daughter filled. */
  static final class Active {
    final long[] check;
    int @Nullable [] state;
    boolean used;

    Active(long[] check) {
      this.check = check;
    }
  }

  protected Chart(Setup setup, List<Rule> rules, @Nullable Beam beam, Workspace work) {
    this.setup = setup;
    this.beam = beam;
    this.work = work;
    this.packer = new Packer(work);
    this.unary = new RuleTable(rules, 1);
    this.binary = new RuleTable(rules, 2);
  }

  /** Whether a rule may apply to daughters in these cells. */
  protected abstract boolean allows(Rule rule, C left, @Nullable C right);

  /** The cell of a rule's result over daughters in these cells. */
  protected abstract C cellOf(Rule rule, C left, @Nullable C right);

  /** Takes in a finished cell, and calls {@link #combine} for it and each earlier neighbour. */
  protected abstract void meetNeighbours(C cell);

  /** Whether a new edge is worth keeping. */
  protected boolean admits(C cell, Dag dag) {
    return true;
  }

  public final void add(Word word, C cell) {
    Unifier unifier = work.fresh();
    finish(cell, word, null, NO_EDGES, unifier.load(word.dag()));
  }

  /** Builds every edge. */
  public final void fill() {
    for (int size = 0; size < cellsBySize.size(); size++) {
      for (C cell : cellsBySize.get(size)) {
        close(cell);
        meetNeighbours(cell);
      }
    }
  }

  /** What the filled chart holds, given what each cell covers and each rule adds. */
  protected final Remains remains(Function<C, BitSet> cover, Map<Rule, BitSet> rules, int size) {
    Map<Cell, BitSet> cells = new LinkedHashMap<>();
    cellsBySize.forEach(each -> each.forEach(cell -> cells.put(cell, cover.apply(cell))));
    return new Remains(setup, Remains.phrases(cells), rules, size, work.strings);
  }

  /** The unary rules, then the binary ones. */
  protected final Stream<Rule> rules() {
    return Stream.concat(Stream.of(unary.rules), Stream.of(binary.rules));
  }

  private void close(C cell) {
    cell.scheduled = true;
    packer.agenda.addAll(beam == null ? cell.edges : beam.best(cell.edges, cell));
    for (Edge edge = packer.agenda.poll(); edge != null; edge = packer.agenda.poll()) {
      BitSet before = edge.tried;
      BitSet now = edge.slots;
      if (!edge.isHost() || before == now) {
        continue;
      }
      edge.tried = now;
      for (int opening : unary.openings(now)) {
        Rule rule = unary.rules[opening >> 1];
        if ((before == null || !before.get(rule.slot(0))) && edge.isHost()) {
          applyUnary(rule, edge, cell);
        }
      }
      work.charge(unary.rules.length >> 1);
      if (cell.size == 0 || !empties.isEmpty()) {
        meetEmpties(edge, cell, before, now);
      }
    }
    List<Edge> kept = beam == null ? cell.edges : beam.best(cell.edges, cell);
    for (Edge edge : kept) {
      findFits(edge, edge.slots, null);
    }
    cell.lefts = kept.stream().filter(edge -> any(edge.asLeft)).toArray(Edge[]::new);
    cell.rights = kept.stream().filter(edge -> any(edge.asRight)).toArray(Edge[]::new);
  }

  /** Combines an edge with those that cover nothing, as words without meaning do in generation. */
  private void meetEmpties(Edge edge, C cell, @Nullable BitSet before, BitSet now) {
    findFits(edge, now, before);
    if (!empties.isEmpty()) {
      C empty = cellsBySize.get(0).get(0);
      for (Edge other : empties) {
        if (other != edge) {
          combine(edge, cell, other, empty);
          combine(other, empty, edge, cell);
        }
      }
    }
    if (cell.size == 0) {
      findFits(edge, now, null);
      empties.removeIf(other -> other == edge || !other.isHost());
      empties.add(edge);
    }
  }

  private static boolean any(long[] bits) {
    for (long word : bits) {
      if (word != 0) {
        return true;
      }
    }
    return false;
  }

  private void applyUnary(Rule rule, Edge edge, C cell) {
    if (QuickCheck.compatible(edge.check, rule.checks[0])
        && allows(rule, cell, null)
        && rule.begin(work.fresh(), 0, edge.dag) >= 0) {
      finish(cellOf(rule, cell, null), null, rule, new Edge[] {edge}, rule.dag.root());
    }
  }

  private void findFits(Edge edge, BitSet slots, @Nullable BitSet except) {
    edge.asLeft = new long[(binary.rules.length + 63) >> 6];
    edge.asRight = new long[edge.asLeft.length];
    for (int opening : binary.openings(slots)) {
      int place = opening >> 1;
      int daughter = opening & 1;
      Rule rule = binary.rules[place];
      if ((except == null || !except.get(rule.slot(daughter)))
          && QuickCheck.compatible(edge.check, rule.checks[daughter])) {
        (daughter == 0 ? edge.asLeft : edge.asRight)[place >> 6] |= 1L << place;
      }
    }
    work.charge(binary.rules.length);
  }

  /** Applies every binary rule to every pair of edges from two finished cells. */
  protected final void combine(C left, C right) {
    work.charge(1 + (long) left.lefts.length * right.rights.length / 2);
    for (Edge first : left.lefts) {
      for (Edge second : right.rights) {
        combine(first, left, second, right);
      }
    }
  }

  private void combine(Edge first, C left, Edge second, C right) {
    long[] asLeft = first.asLeft;
    long[] asRight = second.asRight;
    for (int word = 0; word < asLeft.length; word++) {
      for (long bits = asLeft[word] & asRight[word]; bits != 0; bits &= bits - 1) {
        applyBinary(word << 6 | Long.numberOfTrailingZeros(bits), first, left, second, right);
      }
    }
  }

  private void applyBinary(int index, Edge first, C left, Edge second, C right) {
    Rule rule = binary.rules[index];
    Edge key = rule.key == 0 ? first : second;
    Edge other = rule.key == 0 ? second : first;
    @Nullable Active[] actives = key.actives;
    Active active = actives == null ? null : actives[index];
    if (active != null && !QuickCheck.compatible(active.check, other.check)) {
      return;
    }
    if (!first.isHost() || !second.isHost() || !allows(rule, left, right)) {
      return;
    }
    Unifier unifier = work.fresh();
    int open = rule.daughters[1 - rule.key];
    if (active != null && active.state != null) {
      unifier.restore(active.state);
    } else if (rule.begin(unifier, rule.key, key.dag) < 0) {
      (rule.key == 0 ? key.asLeft : key.asRight)[index >> 6] &= ~(1L << index);
      return;
    } else if (active == null) {
      active = new Active(setup.quickCheck.vector(unifier, open));
      work.charge(active.check.length);
      if (actives == null) {
        actives = new Active[binary.rules.length];
        key.actives = actives;
      }
      actives[index] = active;
      if (!QuickCheck.compatible(active.check, other.check)) {
        return;
      }
    } else if (active.used && keptCells < MAX_KEPT_CELLS) {
      active.state = unifier.snapshot();
      keptCells += active.state.length;
    }
    active.used = true;
    if (unifier.unify(open, unifier.load(other.dag))) {
      finish(cellOf(rule, left, right), null, rule, new Edge[] {first, second}, rule.dag.root());
    }
  }

  /** Makes an edge of the structure in the unifier. */
  private void finish(
      C cell, @Nullable Word word, @Nullable Rule rule, Edge[] daughters, int root) {
    Unifier unifier = work.unifier;
    if (setup.topType != TypeSystem.NONE
        && work.types.subsumes(setup.topType, unifier.type(root))) {
      unifier.generalize(root, setup.topType);
    }
    Dag dag = unifier.copy(root, setup.restrictor);
    if (dag == null || !admits(cell, dag)) {
      return;
    }
    if (++edges > MAX_EDGES) {
      throw new TooLargeException("the chart has more than " + MAX_EDGES + " edges");
    }
    BitSet slots =
        word != null ? word.slots(setup.filter) : setup.filter.above(Objects.requireNonNull(rule));
    long[] check = setup.quickCheck.vector(dag, dag.root());
    work.charge(check.length);
    Edge edge = new Edge(cell, word, rule, daughters, dag, check, slots);
    if (beam != null) {
      beam.score(edge);
    }
    for (Edge daughter : daughters) {
      if (daughter.cell == cell) {
        daughter.parents.add(edge);
      }
    }
    if (known.add(cell)) {
      while (cellsBySize.size() <= cell.size) {
        cellsBySize.add(new ArrayList<>());
      }
      cellsBySize.get(cell.size).add(cell);
    }
    packer.add(edge);
  }
}
