package dev.wataru.transfer;

import dev.wataru.api.Budget;
import dev.wataru.api.RuleStore;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The results of rewriting one MRS with a cascade of grammars, found lazily. Each rule in turn is
 * applied for as long as it matches. An optional rule forks the search: one branch for each way to
 * apply it, and one that passes it by. The cheapest branch comes first. Passing by a written rule
 * costs one, and a choice among learned rules the log-probability that it gives up. So the first
 * result takes every word's best translation, and the next ones differ from it in one choice each.
 * Not thread-safe.
 */
public final class Transfer {
  /** A rule that applies this often in a row is feeding on its own output. */
  private static final int MAX_REPEATS = 128;

  /** Work units for each predication of a draft that is made, hashed or converted. */
  private static final int COST_PER_REL = 1;

  private final List<TransferGrammar> cascade;
  private final List<Agenda> agendas = new ArrayList<>();
  private final Mrs input;
  private final boolean backsOff;
  private final Budget budget;
  private final PriorityQueue<Queued> queue =
      new PriorityQueue<>(
          Comparator.<Queued>comparingDouble(queued -> queued.branch().price().cost())
              .thenComparingLong(Queued::arrival));
  private final Set<Fork> forks = new HashSet<>();
  private final List<Map<Sort, Optional<Matcher>>> lastChances = new ArrayList<>();
  private final Set<String> losses = new LinkedHashSet<>();
  private final Set<Isomorphism.Key> given = new HashSet<>();
  private long arrivals;

  /**
   * One outcome.
   *
   * @param skips how many written optional rules matched but were passed by
   * @param cost the skips, and the log-probability given up in choices among learned rules
   * @param dropped the positions of the input's predications from which none of the result's stems,
   *     and that no rule absorbed
   */
  public record Result(
      Mrs mrs, int skips, double cost, List<Firing> firings, List<Integer> dropped) {}

  /** A draft with the rule that is to be tried next, or was last if {@code passed}. */
  private record Branch(
      int stage,
      Draft draft,
      @Nullable Matcher rule,
      boolean passed,
      int repeats,
      Price price,
      @Nullable Trace trace) {}

  private record Price(int skips, double cost) {
    Price taking(Rule rule) {
      Rule.Odds odds = rule.odds();
      return odds == null ? this : new Price(skips, cost + odds.take());
    }

    Price passing(Rule rule) {
      Rule.Odds odds = rule.odds();
      return odds == null ? new Price(skips + 1, cost + 1) : new Price(skips, cost + odds.pass());
    }
  }

  private record Queued(Branch branch, long arrival) {}

  private record Trace(Firing firing, BitSet absorbed, @Nullable Trace earlier) {}

  private record Fork(int stage, int rule, long fingerprint) {}

  /** Prepares a transfer by one or more grammars, whose rules are all in the given store. */
  public Transfer(List<TransferGrammar> cascade, RuleStore rules, Mrs input, Budget budget) {
    this(cascade, rules, input, false, budget);
  }

  /**
   * The same. With {@code backsOff}, the rules that are flagged {@code PARTIAL} apply too, and none
   * blocks.
   */
  public Transfer(
      List<TransferGrammar> cascade, RuleStore rules, Mrs input, boolean backsOff, Budget budget) {
    this.cascade = List.copyOf(cascade);
    this.input = input;
    this.backsOff = backsOff;
    this.budget = budget;
    for (TransferGrammar grammar : cascade) {
      agendas.add(new Agenda(grammar, rules, backsOff, budget));
      lastChances.add(new HashMap<>());
    }
  }

  /**
   * The next result that is not isomorphic to an earlier one, or null at the end.
   *
   * @throws BudgetExceededException if the budget runs out
   */
  public @Nullable Result next() {
    return next(Double.POSITIVE_INFINITY);
  }

  /** The same within a beam: null also if the next result would cost more than {@code most}. */
  public @Nullable Result next(double most) {
    while (arrivals == 0 || (!queue.isEmpty() && queue.element().branch().price().cost() <= most)) {
      try {
        Result result = follow(arrivals == 0 ? start() : queue.remove().branch());
        if (result != null && given.add(Isomorphism.key(result.mrs()))) {
          return result;
        }
      } catch (TransferException e) {
        losses.add(String.valueOf(e.getMessage()));
      }
    }
    return null;
  }

  /** Why branches have been given up so far: blocked, endless, or foreign to a grammar. */
  public List<String> losses() {
    return List.copyOf(losses);
  }

  /**
   * Declares useless the results that hold a predicate. From now on a branch with it is given up as
   * soon as no rule is left that asks for it, by name or pattern, and removes it.
   */
  public void avoid(String predicate) {
    for (int stage = cascade.size() - 1; stage >= 0; stage--) {
      Sort sort = cascade.get(stage).signature.predicate(predicate);
      Matcher last = agendas.get(stage).lastToRemove(sort);
      lastChances.get(stage).put(sort, Optional.ofNullable(last));
      if (last != null || !cascade.get(stage).signature.prefix.isEmpty()) {
        return;
      }
    }
  }

  private Branch start() {
    arrivals++;
    List<BitSet> origins = new ArrayList<>();
    for (int i = 0; i < input.rels().size(); i++) {
      origins.add(new BitSet());
      origins.get(i).set(i);
    }
    return enter(0, input, origins, new Price(0, 0), null);
  }

  private Branch enter(
      int stage, Mrs mrs, List<BitSet> origins, Price price, @Nullable Trace trace) {
    budget.charge(4L * COST_PER_REL * mrs.rels().size());
    Draft draft = cascade.get(stage).read(mrs, origins);
    agendas.get(stage).cover(draft);
    return new Branch(stage, draft, null, true, 0, price, trace);
  }

  /** Runs a branch to its end, applying all that applies and queueing the alternatives. */
  private @Nullable Result follow(Branch first) {
    Branch branch = first;
    while (branch != null) {
      Agenda agenda = agendas.get(branch.stage());
      Matcher rule = branch.passed() ? agenda.after(branch.rule()) : branch.rule();
      List<Application> matches = List.of();
      if (isDoomed(branch, rule)) {
        return null;
      }
      for (; rule != null; rule = agenda.after(rule)) {
        matches =
            rule.matches(branch.draft(), rule.rule.optional() ? Integer.MAX_VALUE : 1, budget);
        if (!matches.isEmpty()) {
          break;
        }
      }
      if (isDoomed(branch, rule)) {
        return null;
      } else if (rule != null) {
        branch = step(branch, rule, matches);
      } else {
        Draft draft = branch.draft();
        budget.charge(4L * COST_PER_REL * draft.rels.length);
        Mrs mrs = cascade.get(branch.stage()).write(draft, input);
        List<BitSet> origins = Arrays.stream(draft.rels).map(rel -> rel.origins).toList();
        if (branch.stage() == cascade.size() - 1) {
          return result(branch, mrs, origins);
        }
        branch = enter(branch.stage() + 1, mrs, origins, branch.price(), branch.trace());
      }
    }
    return null;
  }

  /** Queues all ways on from a rule but the first that costs nothing, which it returns. */
  private @Nullable Branch step(Branch branch, Matcher matcher, List<Application> matches) {
    Rule rule = matcher.rule;
    Draft draft = branch.draft();
    int repeats = matcher == branch.rule() ? branch.repeats() + 1 : 1;
    Branch passing = null;
    if (rule.optional()) {
      budget.charge((long) COST_PER_REL * draft.rels.length);
      if (!forks.add(new Fork(branch.stage(), rule.order(), draft.fingerprint()))) {
        return null;
      }
      Price price = branch.price().passing(rule);
      passing = new Branch(branch.stage(), draft, matcher, true, 0, price, branch.trace());
    }
    List<Branch> ways = new ArrayList<>();
    if (rule.block() != null && backsOff) {
      Firing waived =
          new Firing(
              rule.name(), rule.origin(), new BitSet(), List.of(), List.of(), null, rule.block());
      Trace trace = new Trace(waived, new BitSet(), branch.trace());
      return new Branch(branch.stage(), draft, matcher, true, 0, branch.price(), trace);
    } else if (rule.block() != null) {
      losses.add("blocked by the rule " + rule.name() + ": " + rule.block());
    } else if (repeats > MAX_REPEATS) {
      losses.add("the rule " + rule.name() + " applies without end");
    } else {
      for (Application match : matches) {
        budget.charge((long) COST_PER_REL * draft.rels.length);
        Draft next = match.result();
        if (rule.odds() == null || next.pieces() <= draft.pieces()) {
          agendas.get(branch.stage()).cover(next);
          Trace trace = new Trace(match.firing(), match.absorbed(), branch.trace());
          Price price = branch.price().taking(rule);
          ways.add(new Branch(branch.stage(), next, matcher, false, repeats, price, trace));
        }
      }
      if (ways.isEmpty()) {
        // A learned rule that would cut the meaning in two is no option, so nothing is given up.
        return new Branch(branch.stage(), draft, matcher, true, 0, branch.price(), branch.trace());
      }
    }
    if (passing != null) {
      ways.add(passing);
    }
    Branch free = null;
    for (Branch way : ways) {
      if (free == null && way.price().cost() <= branch.price().cost()) {
        free = way;
      } else {
        enqueue(way);
      }
    }
    return free;
  }

  private void enqueue(Branch branch) {
    queue.add(new Queued(branch, arrivals++));
  }

  /**
   * Whether a branch that has come to a rule, or to the end, holds a predicate to be avoided for
   * good.
   */
  private boolean isDoomed(Branch branch, @Nullable Matcher next) {
    Map<Sort, Optional<Matcher>> chances = lastChances.get(branch.stage());
    for (int i = 0; !chances.isEmpty() && i < branch.draft().rels.length; i++) {
      Optional<Matcher> last = chances.get(branch.draft().rels[i].predicate);
      if (last != null
          && (last.isEmpty() || next == null || Agenda.ORDER.compare(next, last.get()) > 0)) {
        return true;
      }
    }
    return false;
  }

  private Result result(Branch branch, Mrs mrs, List<BitSet> origins) {
    Deque<Firing> firings = new ArrayDeque<>();
    BitSet dropped = new BitSet();
    dropped.set(0, input.rels().size());
    for (Trace trace = branch.trace(); trace != null; trace = trace.earlier()) {
      firings.addFirst(trace.firing());
      dropped.andNot(trace.absorbed());
    }
    origins.forEach(dropped::andNot);
    return new Result(
        mrs,
        branch.price().skips(),
        branch.price().cost(),
        List.copyOf(firings),
        dropped.stream().boxed().toList());
  }
}
