package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks tokens up, and applies lexical rules until each word is spelt as its tokens are. */
final class LexicalParser {
  private final Grammar grammar;
  private final Geometry at;
  private final Map<String, Rule> spellers = new HashMap<>();
  private final List<Rule> silent = new ArrayList<>();
  private final int[] tokenList;
  private final int[] lastToken;
  private final int maxSpellings;

  LexicalParser(Grammar grammar) {
    this.grammar = grammar;
    at = grammar.geometry();
    for (Rule rule : grammar.rules()) {
      if (rule.lexical && grammar.spelling().spells(rule.name)) {
        spellers.put(rule.name, rule);
      } else if (rule.lexical) {
        silent.add(rule);
      }
    }
    tokenList = at.path("lexicon-tokens-path", "");
    lastToken = at.path("lexicon-last-token-path", "");
    maxSpellings = grammar.config().number("ortho-max-rules", 20);
  }

  List<Placed> words(List<TokenMapper.Mapped> tokens, Characterizer spans, Workspace work) {
    Analysis analysis = new Analysis(tokens, spans, work);
    tokens.forEach(analysis::lookUp);
    return analysis.words;
  }

  /** The generic entries that a token fits, before any lexical rule. */
  List<Word> generics(TokenMapper.Mapped token, Workspace work) {
    return new Analysis(List.of(token), new Characterizer(at, List.of(), work), work)
        .generics(token);
  }

  /** Whether an entry ends in a form, or in a stem of it. */
  boolean knows(String form) {
    return stems(form).stream().anyMatch(stem -> !grammar.lexicon().endingIn(stem).isEmpty());
  }

  Set<String> stems(String form) {
    return new Stems(form, grammar, spellers, maxSpellings).all();
  }

  /** How far a word is spelt: the present form of its first and of its last word. */
  private record Progress(String first, String last, int spellings, @Nullable Rule unchangedBy) {}

  /** The lexical analysis of one sentence. */
  private final class Analysis {
    private final List<TokenMapper.Mapped> tokens;
    private final Characterizer spans;
    private final Workspace work;
    private final Map<String, Stems> stems = new HashMap<>();
    private final List<Placed> words = new ArrayList<>();

    Analysis(List<TokenMapper.Mapped> tokens, Characterizer spans, Workspace work) {
      this.tokens = tokens;
      this.spans = spans;
      this.work = work;
    }

    private Stems stems(TokenMapper.Mapped token) {
      return stems.computeIfAbsent(
          token.form(), form -> new Stems(form, grammar, spellers, maxSpellings));
    }

    /** Finds the entries that end at a token. */
    void lookUp(TokenMapper.Mapped token) {
      Set<String> all = stems(token).all();
      work.charge(256L * all.size());
      for (String stem : all) {
        for (Entry entry : grammar.lexicon().endingIn(stem)) {
          extendLeft(entry, List.of(token));
        }
      }
      for (Word word : generics(token)) {
        all.forEach(stem -> derive(word, List.of(token), new Progress(stem, stem, 0, null)));
      }
    }

    List<Word> generics(TokenMapper.Mapped token) {
      return token.dag() == null
          ? List.of()
          : grammar.lexicon().generics().stream()
              .map(entry -> instantiate(entry, List.of(token)))
              .filter(Objects::nonNull)
              .toList();
    }

    private void extendLeft(Entry entry, List<TokenMapper.Mapped> found) {
      int missing = entry.words().size() - found.size();
      if (missing == 0) {
        Word word = instantiate(entry, found);
        if (word != null) {
          derive(
              word, found, new Progress(lower(entry, 0), lower(entry, found.size() - 1), 0, null));
        }
        return;
      }
      String wanted = lower(entry, missing - 1);
      for (TokenMapper.Mapped token : tokens) {
        if (token.end() == found.get(0).start()
            && (missing == 1
                ? stems(token).all().contains(wanted)
                : stems(token).surface.equals(wanted))) {
          extendLeft(entry, Stream.concat(Stream.of(token), found.stream()).toList());
        }
      }
    }

    private String lower(Entry entry, int word) {
      return entry.words().get(word).toLowerCase(Locale.ROOT);
    }

    private @Nullable Word instantiate(Entry entry, List<TokenMapper.Mapped> span) {
      Dag dag = grammar.lexicon().dag(entry);
      Unifier unifier = work.fresh();
      int root = unifier.load(dag);
      if (span.get(0).dag() != null && tokenList.length > 0) {
        int[] items =
            span.stream().mapToInt(t -> unifier.load(Objects.requireNonNull(t.dag()))).toArray();
        if (!at.lists.unifyList(unifier, unifier.descend(root, tokenList), items)
            || (lastToken.length > 0
                && !unifier.unify(unifier.descend(root, lastToken), items[items.length - 1]))) {
          return null;
        }
      }
      spans.mark(dag, at.lexicalRelations, span.get(0).start(), span.get(span.size() - 1).end());
      Dag copy = unifier.copy(root);
      List<String> forms = span.stream().map(TokenMapper.Mapped::form).toList();
      return copy == null ? null : new Word(entry, null, null, forms, copy);
    }

    /** Keeps a word if it is spelt out, and tries every further rule on it. */
    private void derive(Word word, List<TokenMapper.Mapped> span, Progress now) {
      Stems first = stems(span.get(0));
      Stems last = stems(span.get(span.size() - 1));
      if (now.first.equals(first.surface) && now.last.equals(last.surface)) {
        words.add(new Placed(word, span.get(0).start(), span.get(span.size() - 1).end()));
      }
      if (word.ruleCount() >= Word.MAX_RULES) {
        return;
      }
      long[] check = grammar.quickCheck().vector(word.dag(), word.dag().root());
      BitSet slots = word.slots(grammar.filter());
      work.charge(check.length + silent.size());
      for (Rule rule : silent) {
        if (slots.get(rule.slot(0))) {
          apply(rule, word, check, span, now);
        }
      }
      boolean single = span.size() == 1;
      for (boolean front : single ? List.of(false) : List.of(false, true)) {
        String stem = front ? now.first : now.last;
        for (Stems.Change change : (front ? first : last).from(stem)) {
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
            apply(rule, word, check, span, next);
          }
        }
      }
    }

    private void apply(
        Rule rule, Word word, long[] check, List<TokenMapper.Mapped> span, Progress next) {
      if (QuickCheck.compatible(check, rule.checks[0])
          && rule.begin(work.fresh(), 0, word.dag()) >= 0) {
        spans.mark(
            rule.dag, at.ruleRelations, span.get(0).start(), span.get(span.size() - 1).end());
        Dag dag = work.unifier.copy(rule.dag.root(), at.finished);
        if (dag != null) {
          derive(new Word(word.entry(), rule, word, word.forms(), dag), span, next);
        }
      }
    }
  }
}
