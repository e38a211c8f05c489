package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.words.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The stems that a form could come from, and the spelling rules that lead from each to it. */
final class Stems {
  /** The most pairs of stem and rule for a form. Only rules that undo for ever come near it. */
  private static final int MAX_STATES = 5000;

  final String surface;

  /** For each stem, the rules that apply to it and the forms that they give. */
  private final Map<String, Set<Change>> changes = new LinkedHashMap<>();

  record Change(Rule rule, String form) {}

  private record State(String form, @Nullable Rule outer) {}

  Stems(String form, Grammar grammar, Map<String, Rule> rules, int maxRules) {
    surface = form.toLowerCase(Locale.ROOT);
    changes.put(surface, new LinkedHashSet<>());
    Map<String, List<Spelling.Step>> undone = new HashMap<>();
    Set<State> seen = new HashSet<>();
    List<State> level = List.of(new State(surface, null));
    for (int depth = 0; depth < maxRules && !level.isEmpty(); depth++) {
      List<State> next = new ArrayList<>();
      for (State state : level) {
        for (Spelling.Step step : undone.computeIfAbsent(state.form, grammar.spelling()::undo)) {
          Rule rule = rules.get(step.rule());
          if (rule != null
              && (state.outer == null || grammar.filter().mayFollow(rule, state.outer))) {
            changes
                .computeIfAbsent(step.stem(), stem -> new LinkedHashSet<>())
                .add(new Change(rule, state.form));
            State inner = new State(step.stem(), rule);
            if (seen.size() < MAX_STATES && seen.add(inner)) {
              next.add(inner);
            }
          }
        }
      }
      level = next;
    }
  }

  /** The form itself, then its stems. */
  Set<String> all() {
    return changes.keySet();
  }

  Set<Change> from(String stem) {
    return changes.getOrDefault(stem, Set.of());
  }
}
