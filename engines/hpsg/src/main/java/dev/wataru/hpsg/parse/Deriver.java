package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Memo;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies lexical rules until a word is spelt as its tokens are. Thread-safe. */
final class Deriver {
  private final Grammar grammar;
  private final Map<String, Rule> spellers = new HashMap<>();
  private final List<Rule> silent = new ArrayList<>();
  private final int maxSpellings;
  private final Memo<String, Stems> stems = new Memo<>(16, each -> 400 * each.all().size());

  /** How far a word is spelt: the present form of its first and of its last word. */
  private record Progress(String first, String last, int spellings, @Nullable Rule unchangedBy) {}

  Deriver(Grammar grammar) {
    this.grammar = grammar;
    for (Rule rule : grammar.rules()) {
      if (rule.lexical && grammar.spelling().spells(rule.name)) {
        spellers.put(rule.name, rule);
      } else if (rule.lexical) {
        silent.add(rule);
      }
    }
    maxSpellings = grammar.config().number("ortho-max-rules", 20);
  }

  Stems stems(String form) {
    Stems known = stems.get(form);
    if (known == null) {
      known = new Stems(form, grammar, spellers, maxSpellings);
      stems.put(form, known);
    }
    return known;
  }

  /** Gives each spelt-out word that a bare entry leads to. A generic one may have any stem. */
  void derive(Word bare, Site site, Workspace work, Consumer<Word> found) {
    Walk walk = new Walk(site, stems(site.first().form()), stems(site.last().form()), work, found);
    if (bare.entry().generic()) {
      walk.first.all().forEach(stem -> derive(bare, new Progress(stem, stem, 0, null), walk));
    } else {
      List<String> words = bare.entry().words();
      String first = words.get(0).toLowerCase(Locale.ROOT);
      String last = words.get(words.size() - 1).toLowerCase(Locale.ROOT);
      derive(bare, new Progress(first, last, 0, null), walk);
    }
  }

  private record Walk(Site site, Stems first, Stems last, Workspace work, Consumer<Word> found) {}

  /** Keeps a word if it is spelt out, and tries every further rule on it. */
  private void derive(Word word, Progress now, Walk walk) {
    if (now.first.equals(walk.first.surface) && now.last.equals(walk.last.surface)) {
      walk.found.accept(word);
    }
    if (word.ruleCount() >= Word.MAX_RULES) {
      return;
    }
    long[] check = grammar.quickCheck().vector(word.dag(), word.dag().root());
    BitSet slots = word.slots(grammar.filter());
    walk.work.charge(check.length + silent.size());
    for (Rule rule : silent) {
      if (slots.get(rule.slot(0))) {
        apply(rule, word, check, now, walk);
      }
    }
    boolean single = walk.site.tokens.size() == 1;
    for (boolean front : single ? List.of(false) : List.of(false, true)) {
      String stem = front ? now.first : now.last;
      for (Stems.Change change : (front ? walk.first : walk.last).from(stem)) {
        Rule rule = change.rule();
        boolean unchanged = change.form().equals(stem);
        if (now.spellings < maxSpellings
            && slots.get(rule.slot(0))
            && (single || front == grammar.spelling().isPrefix(rule.name))
            && !(unchanged && rule == now.unchangedBy)) {
          Progress next =
              new Progress(
                  front || single ? change.form() : now.first,
                  front ? now.last : change.form(),
                  now.spellings + 1,
                  unchanged ? rule : null);
          apply(rule, word, check, next, walk);
        }
      }
    }
  }

  private void apply(Rule rule, Word word, long[] check, Progress next, Walk walk) {
    Word derived =
        QuickCheck.compatible(check, rule.checks[0]) ? walk.site.apply(rule, word) : null;
    if (derived != null) {
      derive(derived, next, walk);
    }
  }
}
