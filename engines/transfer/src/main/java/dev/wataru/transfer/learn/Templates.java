package dev.wataru.transfer.learn;

import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A recipe's file of templates: categories of predicates, the rule for each pair of sequences of
 * categories (Haugereid and Bond 2012; Nichols 2010, section 2.7.2), and lexical entries for new
 * words. docs/learning.md has the format.
 */
final class Templates {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern CATEGORY =
      Pattern.compile("(source|target) (\\S+) (\\S+)(?: (\\S+))?");
  private static final Pattern RULE = Pattern.compile("rule ([^:]+) -> ([^:]+) := (.+)\\.");
  private static final Pattern ENTRY =
      Pattern.compile("entry (source|target) (\\S+) (\\S+) := (.+)\\.");
  private static final Pattern GLOSS = Pattern.compile("gloss-without (.+)");
  private static final Pattern PLACE = Pattern.compile("\\{([st])(\\d)}");
  private static final Pattern CONSTANT = Pattern.compile("[^(]*\\(\"(.*)\"\\)");

  /** The predicates in which a pattern is found, and the dictionary's tags for such words. */
  private static final class Category {
    private final Pattern predicates;
    private final @Nullable Pattern tags;
    private final Map<String, Boolean> known = new ConcurrentHashMap<>();

    Category(Pattern predicates, @Nullable Pattern tags) {
      this.predicates = predicates;
      this.tags = tags;
    }

    boolean has(String token) {
      return known.computeIfAbsent(token, key -> predicates.matcher(key).find());
    }

    boolean allows(List<String> given) {
      return tags == null || given.isEmpty() || given.stream().anyMatch(tags.asMatchPredicate());
    }
  }

  private record Template(
      String input, List<Category> source, List<Category> target, String text) {}

  /** How to define a word that a grammar lacks, if it has such a tag and such a spelling. */
  record EntryTemplate(String side, Pattern tags, Pattern words, String text) {}

  /**
   * A template with its predicates.
   *
   * @param input the source's tokens with their categories
   */
  record Filled(List<String> source, List<String> target, String input, String definition) {}

  private final Map<String, Category> categories = new HashMap<>();
  private final List<Template> templates = new ArrayList<>();
  private final List<EntryTemplate> entries = new ArrayList<>();
  private Pattern unwanted = Pattern.compile("(?!)");

  private Templates() {}

  static Templates read(Path file) {
    return read(file.toString(), new DiskSource(MAX_BYTES).read(file));
  }

  /**
   * Reads the text of a file.
   *
   * @throws SourceException at the first fault
   */
  static Templates read(String file, String text) {
    Map<Integer, String> statements = new LinkedHashMap<>();
    List<String> lines = text.lines().toList();
    for (int i = 0, start = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!line.isBlank() && !line.strip().startsWith(";")) {
        start = Character.isWhitespace(line.charAt(0)) && !statements.isEmpty() ? start : i + 1;
        statements.merge(
            start, line.strip().replaceAll("\\s+", " "), (one, other) -> one + " " + other);
      }
    }
    Templates templates = new Templates();
    statements.forEach(
        (line, statement) -> {
          try {
            templates.add(statement);
          } catch (PatternSyntaxException e) {
            throw new SourceException(
                file,
                line,
                "broken regular expression " + e.getPattern() + ": " + e.getDescription());
          } catch (IllegalArgumentException e) {
            throw new SourceException(file, line, String.valueOf(e.getMessage()));
          }
        });
    return templates;
  }

  private void add(String statement) {
    Matcher match = CATEGORY.matcher(statement);
    if (match.matches()) {
      categories.put(
          match.group(1) + " " + match.group(2),
          new Category(
              Pattern.compile(match.group(3)),
              match.group(4) == null ? null : Pattern.compile(match.group(4))));
    } else if (match.usePattern(RULE).matches()) {
      Template template =
          new Template(
              match.group(1),
              categories("source", match.group(1)),
              categories("target", match.group(2)),
              match.group(3));
      for (Matcher place = PLACE.matcher(template.text()); place.find(); ) {
        int number = Integer.parseInt(place.group(2));
        if (number < 1
            || number
                > (place.group(1).equals("s") ? template.source() : template.target()).size()) {
          throw new IllegalArgumentException("the template has no word " + place.group());
        }
      }
      templates.add(template);
    } else if (match.usePattern(ENTRY).matches()) {
      entries.add(
          new EntryTemplate(
              match.group(1),
              Pattern.compile(match.group(2)),
              Pattern.compile(match.group(3)),
              match.group(4)));
    } else if (match.usePattern(GLOSS).matches()) {
      unwanted = Pattern.compile(match.group(1));
    } else {
      throw new IllegalArgumentException(
          "expected `source` or `target` NAME PATTERN, `rule A -> B := TDL.`,"
              + " `entry SIDE TAGS WORDS := TDL.` or `gloss-without PATTERN`");
    }
  }

  private List<Category> categories(String side, String names) {
    List<Category> found = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      Category category = categories.get(side + " " + name);
      if (category == null) {
        throw new IllegalArgumentException(
            "no earlier line defines the " + side + " category " + name);
      }
      found.add(category);
    }
    return found;
  }

  List<EntryTemplate> entries() {
    return entries;
  }

  /** The words of a gloss that are translated. */
  List<String> words(String gloss) {
    return List.of(unwanted.matcher(gloss).replaceAll("").strip().split(" "));
  }

  /** Whether some template takes these source tokens. */
  boolean takes(List<String> source) {
    return templates.stream().anyMatch(template -> fits(template, source, List.of()));
  }

  private static boolean fits(Template template, List<String> source, List<String> tags) {
    boolean fits = template.source().size() == source.size();
    for (int i = 0; fits && i < source.size(); i++) {
      fits = template.source().get(i).has(source.get(i));
    }
    return fits && template.source().get(source.size() - 1).allows(tags);
  }

  /**
   * For each sequence of source categories, the first template that fits.
   *
   * @param target for each word, the tokens that it may be, best first
   * @param tags those of a dictionary, which the source's last word must suit; or none
   */
  List<Filled> fill(List<String> source, List<List<String>> target, List<String> tags) {
    Map<String, Filled> found = new LinkedHashMap<>();
    for (Template template : templates) {
      if (template.target().size() == target.size()
          && !found.containsKey(template.input())
          && fits(template, source, tags)) {
        List<String> chosen = new ArrayList<>();
        for (int j = 0; j < target.size(); j++) {
          target.get(j).stream()
              .filter(template.target().get(j)::has)
              .findFirst()
              .ifPresent(chosen::add);
        }
        if (chosen.size() == target.size()) {
          found.put(
              template.input(),
              new Filled(
                  source, chosen, source + template.input(), write(template, source, chosen)));
        }
      }
    }
    return List.copyOf(found.values());
  }

  List<Filled> fill(List<String> source, List<String> target) {
    return fill(source, target.stream().map(List::of).toList(), List.of());
  }

  private static String write(Template template, List<String> source, List<String> target) {
    return PLACE
        .matcher(template.text())
        .replaceAll(
            place -> {
              String token =
                  (place.group(1).equals("s") ? source : target)
                      .get(Integer.parseInt(place.group(2)) - 1);
              Matcher constant = CONSTANT.matcher(token);
              return Matcher.quoteReplacement(
                  RuleText.escape(constant.matches() ? constant.group(1) : token));
            });
  }
}
