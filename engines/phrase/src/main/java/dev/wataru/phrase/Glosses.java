package dev.wataru.phrase;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.RuleStore;
import dev.wataru.statistics.Dictionary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The dictionaries in a rule store, beside the phrases. Words are hashed into buckets; a bucket is
 * one rule, with a line for each word and tabs between its glosses. Training does not use them.
 */
final class Glosses {
  private static final int BUCKETS = 8192;
  private static final int MOST = 4;
  private static final int MOST_WORDS = 5;

  /** The log-probability of a first gloss, and how much less likely each later one is. */
  private static final double FIRST = -2;

  private static final double LATER = -0.7;

  /** Stands before a kanji whose one gloss is its reading. */
  private static final String READING = "\u0001";

  private Glosses() {}

  private static String anchor(String word) {
    return "dictionary-" + Math.floorMod(word.hashCode(), BUCKETS);
  }

  /**
   * Adds the first short glosses of each word, those of common entries first. A reading that is no
   * word's usual spelling has those of the words that are read so.
   */
  static void build(EngineProvider.Build build, PhraseSettings settings) throws IOException {
    List<Dictionary.Entry> entries = new ArrayList<>();
    for (Path file : settings.dictionaries(build)) {
      entries.addAll(Dictionary.read(file, build::report).entries());
    }
    Writing target = settings.languages(build.from(), build.to()).target();
    Map<String, Set<String>> glosses = new TreeMap<>();
    Map<String, Set<String>> spoken = new TreeMap<>();
    for (Dictionary.Entry entry :
        Best.of(entries.stream(), each -> each.common() ? 1 : 0, entries.size())) {
      for (Dictionary.Sense sense : entry.senses()) {
        List<String> usable =
            sense.glosses().stream()
                .map(target::split)
                .filter(words -> !words.isEmpty() && words.size() <= MOST_WORDS)
                .map(words -> String.join(" ", words))
                .toList();
        add(entry.forms(sense), usable, glosses);
        add(entry.readings(), usable.subList(0, Math.min(1, usable.size())), spoken);
      }
    }
    spoken.forEach(glosses::putIfAbsent);
    KanjiReadings.learn(entries)
        .forEach((kanji, reading) -> glosses.put(READING + kanji, Set.of(reading)));
    Map<String, StringBuilder> buckets = new TreeMap<>();
    glosses.forEach(
        (word, known) ->
            buckets
                .computeIfAbsent(anchor(word), unused -> new StringBuilder())
                .append(word + "\t" + String.join("\t", known) + "\n"));
    buckets.forEach(
        (anchor, lines) -> build.rule(anchor, lines.toString().getBytes(StandardCharsets.UTF_8)));
  }

  private static void add(List<String> forms, List<String> more, Map<String, Set<String>> glosses) {
    for (String form : more.isEmpty() ? List.<String>of() : forms) {
      Set<String> known = glosses.computeIfAbsent(form, unused -> new LinkedHashSet<>());
      known.addAll(more.subList(0, Math.min(more.size(), MOST - known.size())));
    }
  }

  /** A kanji in Latin letters, or as it is if no word of the dictionaries shows its reading. */
  static String reading(String kanji, RuleStore store) {
    return find(READING + kanji, store).stream()
        .findFirst()
        .map(found -> found.target().get(0))
        .orElse(kanji);
  }

  /** The translations of a word in its dictionary form, best first. */
  static List<Phrase> find(String lemma, RuleStore store) {
    List<Phrase> found = new ArrayList<>();
    store.rules(anchor(lemma)).stream()
        .flatMap(rule -> new String(rule, StandardCharsets.UTF_8).lines())
        .filter(line -> line.startsWith(lemma + "\t"))
        .flatMap(line -> List.of(line.split("\t")).stream().skip(1))
        .forEach(
            gloss ->
                found.add(Phrase.ofWord(List.of(gloss.split(" ")), FIRST + LATER * found.size())));
    return found;
  }
}
