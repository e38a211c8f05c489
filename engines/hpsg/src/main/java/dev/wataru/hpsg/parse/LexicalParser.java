package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Memo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words of a sentence. Which entries and rules succeed over a token is remembered across
 * sentences, so that only the words that enter a chart are ever built again. The budget is charged
 * as if nothing were remembered, and no result depends on earlier sentences. Thread-safe.
 */
final class LexicalParser {
  private static final int BYTES_PER_CELL = 1500;
  private static final int BYTES_PER_SKETCH = 100;

  private final Grammar grammar;
  private final TokenMapper mapper;
  private final Deriver deriver;
  private final LexicalFilter filter;
  private final Memo<List<Object>, Finds> memo = new Memo<>(48, Finds::bytes);

  /** An entry whose stems some tokens have; null stands for all generic entries. */
  private record Lookup(@Nullable Entry entry, Site site) {}

  /** The words of each lookup between two vertices, and the steps that finding them took. */
  private record Finds(List<List<Sketch>> words, long steps) {
    int bytes() {
      return BYTES_PER_CELL
          + BYTES_PER_SKETCH * words.stream().mapToInt(each -> 1 + each.size()).sum();
    }
  }

  LexicalParser(Grammar grammar, TokenMapper mapper) {
    this.grammar = grammar;
    this.mapper = mapper;
    deriver = new Deriver(grammar);
    filter = new LexicalFilter(grammar);
  }

  List<Placed> words(
      List<TokenMapper.Mapped> tokens, int length, Characterizer spans, Workspace work) {
    List<Lookup> lookups = new Scan(tokens, spans, work).all();
    Map<Integer, List<Lookup>> cells = new LinkedHashMap<>();
    for (Lookup lookup : lookups) {
      int cell = lookup.site.start() * (length + 1) + lookup.site.end();
      cells.computeIfAbsent(cell, key -> new ArrayList<>()).add(lookup);
    }
    Map<Lookup, List<Sketch>> found = new IdentityHashMap<>();
    for (List<Lookup> cell : cells.values()) {
      Finds finds = recall(cell, work);
      for (int i = 0; i < cell.size(); i++) {
        found.put(cell.get(i), finds.words.get(i));
      }
    }
    List<Placed> words = new ArrayList<>();
    for (Lookup lookup : lookups) {
      found
          .getOrDefault(lookup, List.of())
          .forEach(sketch -> words.add(new Placed(sketch, lookup.site)));
    }
    return filter.acrossCells(words, length, work);
  }

  private Finds recall(List<Lookup> cell, Workspace work) {
    List<Object> key = new ArrayList<>();
    Site previous = null;
    for (Lookup lookup : cell) {
      if (lookup.site.tokens.size() > 1) {
        // A multiword may compare the offsets of its tokens.
        return analyse(cell, work);
      }
      if (lookup.site != previous) {
        key.add(mapper.likeness(lookup.site.first(), work));
        previous = lookup.site;
      }
    }
    Finds finds = memo.get(key);
    if (finds == null) {
      finds = analyse(cell, work);
      memo.put(key, finds);
    } else {
      work.charge(finds.steps);
    }
    return finds;
  }

  private Finds analyse(List<Lookup> cell, Workspace work) {
    long before = work.steps();
    List<List<Word>> derived = new ArrayList<>();
    for (Lookup lookup : cell) {
      List<Word> words = new ArrayList<>();
      for (Word bare : bare(lookup)) {
        deriver.derive(bare, lookup.site, work, words::add);
      }
      derived.add(words);
    }
    Set<Word> kept = filter.withinCell(derived.stream().flatMap(List::stream).toList(), work);
    Map<Word, Sketch> sketches = new IdentityHashMap<>();
    return new Finds(
        derived.stream()
            .map(
                words ->
                    words.stream()
                        .filter(kept::contains)
                        .map(word -> sketch(word, sketches))
                        .toList())
            .toList(),
        work.steps() - before);
  }

  private List<Word> bare(Lookup lookup) {
    return (lookup.entry == null ? grammar.lexicon().generics() : List.of(lookup.entry))
        .stream().map(lookup.site::instantiate).filter(Objects::nonNull).toList();
  }

  private Sketch sketch(Word word, Map<Word, Sketch> made) {
    Sketch sketch = made.get(word);
    if (sketch == null) {
      Word inner = word.inner();
      sketch =
          new Sketch(
              word.entry(),
              word.rule(),
              inner == null ? null : sketch(inner, made),
              filter.dependencies(word));
      made.put(word, sketch);
    }
    return sketch;
  }

  /** The generic entries that a token fits, before any lexical rule. */
  List<Word> generics(TokenMapper.Mapped token, Workspace work) {
    Characterizer none = new Characterizer(grammar.geometry(), List.of(), work);
    return token.dag() == null
        ? List.of()
        : bare(new Lookup(null, new Site(List.of(token), grammar, none, work)));
  }

  /** Whether an entry ends in a form, or in a stem of it. */
  boolean knows(String form) {
    return stems(form).stream().anyMatch(stem -> !grammar.lexicon().endingIn(stem).isEmpty());
  }

  Set<String> stems(String form) {
    return deriver.stems(form).all();
  }

  /** The search of one sentence for the entries whose stems it has. */
  private final class Scan {
    private final List<TokenMapper.Mapped> tokens;
    private final Characterizer spans;
    private final Workspace work;
    private final List<Lookup> lookups = new ArrayList<>();

    /** The tokens so far, by the vertex at which they end. */
    private final Map<Integer, List<Stemmed>> ending = new HashMap<>();

    private record Stemmed(TokenMapper.Mapped token, Stems stems) {}

    Scan(List<TokenMapper.Mapped> tokens, Characterizer spans, Workspace work) {
      this.tokens = tokens;
      this.spans = spans;
      this.work = work;
    }

    List<Lookup> all() {
      for (TokenMapper.Mapped token : tokens) {
        Site alone = new Site(List.of(token), grammar, spans, work);
        Stems stems = deriver.stems(token.form());
        ending
            .computeIfAbsent(token.end(), end -> new ArrayList<>())
            .add(new Stemmed(token, stems));
        work.charge(256L * stems.all().size());
        for (String stem : stems.all()) {
          for (Entry entry : grammar.lexicon().endingIn(stem)) {
            extendLeft(entry, alone);
          }
        }
        if (token.dag() != null) {
          lookups.add(new Lookup(null, alone));
        }
      }
      return lookups;
    }

    private void extendLeft(Entry entry, Site found) {
      int missing = entry.words().size() - found.tokens.size();
      if (missing == 0) {
        lookups.add(new Lookup(entry, found));
        return;
      }
      String wanted = entry.words().get(missing - 1).toLowerCase(Locale.ROOT);
      for (Stemmed before : ending.getOrDefault(found.start(), List.of())) {
        if (missing == 1
            ? before.stems.all().contains(wanted)
            : before.stems.surface.equals(wanted)) {
          List<TokenMapper.Mapped> longer =
              Stream.concat(Stream.of(before.token), found.tokens.stream()).toList();
          extendLeft(entry, new Site(longer, grammar, spans, work));
        }
      }
    }
  }
}
