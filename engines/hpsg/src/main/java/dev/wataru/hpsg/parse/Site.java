package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One or more tokens in a row, over which it builds the structures of words. */
final class Site {
  final List<TokenMapper.Mapped> tokens;

  private final Grammar grammar;
  private final Geometry at;
  private final Characterizer spans;
  private final Workspace work;
  private final Map<Sketch, Word> built = new IdentityHashMap<>(4);

  Site(List<TokenMapper.Mapped> tokens, Grammar grammar, Characterizer spans, Workspace work) {
    this.tokens = tokens;
    this.grammar = grammar;
    this.at = grammar.geometry();
    this.spans = spans;
    this.work = work;
  }

  TokenMapper.Mapped first() {
    return tokens.get(0);
  }

  TokenMapper.Mapped last() {
    return tokens.get(tokens.size() - 1);
  }

  int start() {
    return first().start();
  }

  int end() {
    return last().end();
  }

  /** The word of a sketch, which is built once. */
  @Nullable Word word(Sketch sketch) {
    Word word = built.get(sketch);
    if (word == null) {
      if (sketch.rule == null || sketch.inner == null) {
        word = instantiate(sketch.entry);
      } else {
        Word inner = word(sketch.inner);
        word = inner == null ? null : apply(sketch.rule, inner);
      }
      if (word != null) {
        built.put(sketch, word);
      }
    }
    return word;
  }

  /** An entry over these tokens, or null if it does not take them. */
  @Nullable Word instantiate(Entry entry) {
    Dag dag = grammar.lexicon().dag(entry);
    Unifier unifier = work.fresh();
    int root = unifier.load(dag);
    if (first().dag() != null && at.tokenList.length > 0) {
      int[] items = new int[tokens.size()];
      for (int i = 0; i < items.length; i++) {
        items[i] = unifier.load(Objects.requireNonNull(tokens.get(i).dag()));
      }
      if (!at.lists.unifyList(unifier, unifier.descend(root, at.tokenList), items)
          || (at.lastToken.length > 0
              && !unifier.unify(unifier.descend(root, at.lastToken), items[items.length - 1]))) {
        return null;
      }
    }
    spans.mark(dag, at.lexicalRelations, start(), end());
    Dag copy = unifier.copy(root);
    List<String> forms = tokens.stream().map(TokenMapper.Mapped::form).toList();
    return copy == null ? null : new Word(entry, null, null, forms, copy);
  }

  /** A word under one more rule, or null if that does not apply. */
  @Nullable Word apply(Rule rule, Word word) {
    if (rule.begin(work.fresh(), 0, word.dag()) < 0) {
      return null;
    }
    spans.mark(rule.dag, at.ruleRelations, start(), end());
    Dag dag = work.unifier.copy(rule.dag.root(), at.finished);
    return dag == null ? null : new Word(word.entry(), rule, word, word.forms(), dag);
  }
}
