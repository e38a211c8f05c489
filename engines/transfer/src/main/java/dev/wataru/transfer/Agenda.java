package dev.wataru.transfer;

import dev.wataru.api.Budget;
import dev.wataru.api.RuleStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one grammar that one input may need, in order. It starts with those that have no
 * anchor, and grows whenever a draft shows a predicate for the first time. A learned rule is only
 * decoded once all the words that it needs have been seen.
 */
final class Agenda {
  static final Comparator<Matcher> ORDER =
      (one, other) ->
          one.rule.order() == other.rule.order()
              ? one.rule.name().compareTo(other.rule.name())
              : Integer.compare(one.rule.order(), other.rule.order());

  private final TransferGrammar grammar;
  private final RuleStore store;
  private final boolean backsOff;
  private final Budget budget;
  private final TreeSet<Matcher> rules = new TreeSet<>(ORDER);
  private final Set<Sort> predicates = new HashSet<>();
  private final Set<String> anchors = new HashSet<>();

  private final Set<Integer> seen = new HashSet<>();

  /** Stored rules, by the hash of a word that they still wait for. */
  private final Map<Integer, List<byte[]>> waiting = new HashMap<>();

  Agenda(TransferGrammar grammar, RuleStore store, boolean backsOff, Budget budget) {
    this.backsOff = backsOff;
    this.grammar = grammar;
    this.store = store;
    this.budget = budget;
  }

  /** Adds the rules that the predicates of a draft anchor. */
  void cover(Draft draft) {
    load(RuleStore.UNANCHORED);
    for (Draft.Rel rel : draft.rels) {
      if (predicates.add(rel.predicate)) {
        int hash = RuleCodec.hash(rel.predicate);
        if (seen.add(hash)) {
          waiting.getOrDefault(hash, List.of()).forEach(this::admit);
        }
        grammar.signature.anchorsMatching(rel.predicate).forEach(this::load);
      }
    }
  }

  private void load(String anchor) {
    if (anchors.add(anchor)) {
      List<byte[]> found = store.rules(anchor);
      found.forEach(this::admit);
      budget.charge(2 + found.size());
    }
  }

  private void admit(byte[] stored) {
    for (int word : RuleCodec.needs(stored)) {
      if (!seen.contains(word)) {
        waiting.computeIfAbsent(word, key -> new ArrayList<>()).add(stored);
        return;
      }
    }
    grammar
        .matcher(stored)
        .filter(matcher -> backsOff || matcher.rule.partial() == null)
        .ifPresent(rules::add);
  }

  /** The rule after the given one, or the first; null at the end. */
  @Nullable Matcher after(@Nullable Matcher rule) {
    if (rule == null) {
      return rules.isEmpty() ? null : rules.first();
    }
    return rules.higher(rule);
  }

  /** The last rule so far that asks for a predicate and removes it. */
  @Nullable Matcher lastToRemove(Sort predicate) {
    return rules.descendingSet().stream()
        .filter(rule -> rule.removes(predicate))
        .findFirst()
        .orElse(null);
  }
}
