package dev.wataru.hpsg.words;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A grammar's spelling changes: the affix patterns of its lexical rules, and the irregular forms
 * that override them. Immutable and thread-safe.
 */
public final class Spelling {
  /** One rule taken off a form, which leaves {@code stem}. */
  public record Step(String rule, String stem) {}

  private record Pair(String rule, Affix affix) {}

  private final Map<String, List<Affix>> rules = new HashMap<>();
  private final Map<Integer, List<Pair>> byFirstLetter = new HashMap<>();
  private final Map<Integer, List<Pair>> byLastLetter = new HashMap<>();
  private final List<Pair> byAnyLetter = new ArrayList<>();
  private final Map<String, List<Step>> irregularStems = new HashMap<>();
  private final Map<Step, String> irregularForms = new HashMap<>();

  /**
   * Reads the spelling changes.
   *
   * @param letterSets the text of each {@code %(letter-set ...)} and {@code %(wild-card ...)}
   * @param affixes each rule's {@code %suffix ...} or {@code %prefix ...}, by its lower-case name
   * @param irregs the table of irregular forms, with lines of {@code form RULE stem}. A rule that
   *     has no pattern but is named here leaves all other stems as they are.
   * @throws SourceException if any of them is malformed
   */
  public Spelling(List<String> letterSets, Map<String, String> affixes, String irregs) {
    AffixReader reader = new AffixReader(letterSets);
    new TreeMap<>(affixes).forEach((rule, text) -> define(rule, reader.read(rule, text)));
    for (String[] fields : rows("irregular forms", irregs)) {
      Step step = new Step(lower(fields[1]), lower(fields[2]));
      if (!rules.containsKey(step.rule())) {
        define(step.rule(), reader.read(step.rule(), "%suffix (* *)"));
      }
      irregularStems.computeIfAbsent(lower(fields[0]), form -> new ArrayList<>()).add(step);
      irregularForms.putIfAbsent(step, fields[0]);
    }
  }

  /**
   * The text of a table of irregular forms, once it is known to be well formed.
   *
   * @throws SourceException with the file and the line if it is not
   */
  public static String readIrregulars(Path file, TextSource source) {
    String table = source.read(file);
    rows(file.toString(), table);
    return table;
  }

  private static List<String[]> rows(String name, String table) {
    List<String[]> rows = new ArrayList<>();
    int number = 0;
    for (String line : Lines.of(table)) {
      number++;
      String entry = line.strip();
      if (!entry.isEmpty() && !entry.startsWith(";") && !entry.startsWith("\"")) {
        String[] fields = entry.split("[ \t]+");
        if (fields.length < 3) {
          throw new SourceException(name, number, "expected: form RULE stem");
        }
        rows.add(fields);
      }
    }
    return rows;
  }

  private void define(String rule, List<Affix> affixes) {
    rules.put(rule, affixes);
    for (Affix affix : affixes) {
      int outer = affix.outerLetter();
      List<Pair> bucket =
          outer < 0
              ? byAnyLetter
              : (affix.isPrefix() ? byFirstLetter : byLastLetter)
                  .computeIfAbsent(Character.toLowerCase(outer), letter -> new ArrayList<>());
      bucket.add(new Pair(rule, affix));
    }
  }

  /** Whether a rule changes spelling, and so applies in parsing only where a form calls for it. */
  public boolean spells(String rule) {
    return rules.containsKey(rule);
  }

  /** Whether a rule changes the front of a word, and so the first word of a multiword entry. */
  public boolean isPrefix(String rule) {
    List<Affix> affixes = rules.getOrDefault(rule, List.of());
    return !affixes.isEmpty() && affixes.get(0).isPrefix();
  }

  /**
   * Every distinct way to take one rule off a form, whatever its case; stems are in lower case. A
   * stem may equal the form, or be longer. A stem with an irregular form has no regular one.
   */
  public List<Step> undo(String form) {
    String lower = lower(form);
    int[] word = lower.codePoints().toArray();
    if (word.length == 0) {
      return List.of();
    }
    Set<Step> steps = new LinkedHashSet<>(irregularStems.getOrDefault(lower, List.of()));
    undo(word, byLastLetter.getOrDefault(word[word.length - 1], List.of()), steps);
    undo(word, byFirstLetter.getOrDefault(word[0], List.of()), steps);
    undo(word, byAnyLetter, steps);
    return List.copyOf(steps);
  }

  private void undo(int[] word, List<Pair> pairs, Set<Step> steps) {
    for (Pair pair : pairs) {
      for (String stem : pair.affix().undo(word)) {
        Step step = new Step(pair.rule(), lower(stem));
        if (!stem.isEmpty() && !irregularForms.containsKey(step)) {
          steps.add(step);
        }
      }
    }
  }

  /**
   * The spellings of a stem under a rule: its first listed irregular form, or else what the last
   * matching pair gives. Empty if no pair matches; the stem itself if the rule does not spell.
   */
  public List<String> apply(String rule, String stem) {
    List<Affix> affixes = rules.getOrDefault(rule, List.of());
    String irregular = irregularForms.get(new Step(rule, lower(stem)));
    if (irregular != null) {
      boolean capital = !stem.isEmpty() && Character.isUpperCase(stem.charAt(0));
      return List.of(
          capital
              ? Character.toUpperCase(irregular.charAt(0)) + irregular.substring(1)
              : irregular);
    }
    if (affixes.isEmpty()) {
      return List.of(stem);
    }
    int[] word = stem.codePoints().toArray();
    for (int i = affixes.size() - 1; i >= 0; i--) {
      List<String> forms = affixes.get(i).apply(word);
      if (!forms.isEmpty()) {
        return forms;
      }
    }
    return List.of();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
