package dev.wataru.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lines such as {@code 勉強 [べんきょう] /(n,vs) (1) study/(n) (2) diligence/(P)/}. */
final class EdictReader {
  private static final int MAX_LINE = 1 << 15;
  private static final Pattern HEAD =
      Pattern.compile("([^\\s\\[\\]]++)\\s*+(?:\\[([^\\]]*+)\\])?\\s*+");
  private static final Pattern CODES = Pattern.compile("\\G\\s*+\\(([\\w,-]++)\\)");
  private static final Pattern SEQUENCE_NUMBER = Pattern.compile("EntL\\d+X?");
  private static final Pattern PART_OF_SPEECH =
      Pattern.compile(
          "n|n-.*|pn|adj.*|adv.*|aux.*|v[1-5kszinrt].*|exp|int|conj|prt|pref|suf|ctr|num|cop.*");

  /** The headword of the line that gives the file's title and copyright. */
  private static final String TITLE = "？？？";

  private final Map<List<String>, List<String>> sharedTags = new HashMap<>();

  private EdictReader() {}

  static List<Dictionary.Entry> read(String text, BiConsumer<Integer, String> fault) {
    EdictReader reader = new EdictReader();
    List<Dictionary.Entry> entries = new ArrayList<>();
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next().strip();
      if (line.isEmpty() || line.startsWith("#") || line.startsWith(TITLE)) {
        continue;
      }
      int slash = line.indexOf('/');
      Matcher head = HEAD.matcher(line).region(0, Math.max(0, slash));
      if (line.length() > MAX_LINE) {
        fault.accept(number, "the line has more than " + MAX_LINE + " characters");
      } else if (!head.matches()) {
        fault.accept(number, "expected WORD [READING] /GLOSS/");
      } else {
        List<Dictionary.Sense> senses = reader.senses(line.substring(slash + 1));
        List<String> words = forms(head.group(1));
        List<String> readings = head.group(2) == null ? List.of() : forms(head.group(2));
        if (senses.isEmpty() || words.isEmpty()) {
          fault.accept(number, "the entry has no " + (words.isEmpty() ? "word" : "gloss"));
        } else {
          entries.add(
              new Dictionary.Entry(
                  readings.isEmpty() ? List.of() : words,
                  readings.isEmpty() ? words : readings,
                  senses,
                  line.contains("(P)"),
                  number));
        }
      }
    }
    return entries;
  }

  private static List<String> forms(String field) {
    return Arrays.stream(Dictionary.withoutNotes(field).split(";"))
        .map(String::strip)
        .filter(form -> !form.isEmpty())
        .toList();
  }

  /**
   * A number or a part of speech opens a sense. One without a part of speech has the last one's.
   */
  private List<Dictionary.Sense> senses(String body) {
    List<Dictionary.Sense> senses = new ArrayList<>();
    List<String> tags = List.of();
    List<String> glosses = new ArrayList<>();
    for (String field : body.split("/", -1)) {
      List<String> codes = new ArrayList<>();
      for (Matcher code = CODES.matcher(field); field.startsWith("(") && code.find(); ) {
        codes.addAll(Arrays.asList(code.group(1).split(",")));
      }
      boolean numbered = codes.removeIf(code -> code.chars().allMatch(Character::isDigit));
      boolean classed = codes.stream().anyMatch(PART_OF_SPEECH.asMatchPredicate());
      if (numbered || classed) {
        close(tags, glosses, senses);
        if (!classed) {
          codes.addAll(0, tags.stream().filter(PART_OF_SPEECH.asMatchPredicate()).toList());
        }
        tags = sharedTags.computeIfAbsent(List.copyOf(codes), key -> key);
      }
      String gloss = Dictionary.withoutNotes(field);
      if (!gloss.isEmpty() && !SEQUENCE_NUMBER.matcher(gloss).matches()) {
        glosses.add(gloss);
      }
    }
    close(tags, glosses, senses);
    return List.copyOf(senses);
  }

  private static void close(
      List<String> tags, List<String> glosses, List<Dictionary.Sense> senses) {
    if (!glosses.isEmpty()) {
      senses.add(new Dictionary.Sense(tags, List.copyOf(glosses)));
      glosses.clear();
    }
  }
}
