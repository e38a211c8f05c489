package dev.wataru.semantics;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Collects the entries of {@code .smi} files, which hold one entry a line. */
final class SemiReader {
  /** Includes nest no deeper than this, which also ends a file that includes itself. */
  private static final int MAX_INCLUDE_DEPTH = 16;

  /** The most files read for one SEM-I, counting a file each time it is included. */
  private static final int MAX_FILES = 1000;

  private static final Set<String> SECTIONS =
      Set.of("variables:", "properties:", "roles:", "predicates:");
  private static final Pattern PUNCTUATION = Pattern.compile("[,\\[\\]{}]");

  final Map<String, List<String>> variables = new LinkedHashMap<>();
  final Map<String, List<String>> values = new LinkedHashMap<>();
  final Map<String, List<String>> predicates = new LinkedHashMap<>();
  final Map<String, Map<String, String>> variableProperties = new HashMap<>();
  final Map<String, String> roles = new LinkedHashMap<>();
  final Map<String, List<Semi.Synopsis>> synopses = new HashMap<>();

  private record Place(String file, int line) {
    SourceException fault(String cause) {
      return new SourceException(file, line, cause);
    }
  }

  /** A large grammar has tens of thousands of synopses but only some hundreds of distinct ones. */
  private final Map<String, Semi.Synopsis> parsed = new HashMap<>();

  private final Map<String, Place> parentsDeclaredAt = new HashMap<>();
  private final TextSource source;
  private int files;

  SemiReader(TextSource source) {
    this.source = source;
  }

  void read(Path file) {
    read(file, source.read(file), 0);
  }

  Hierarchy hierarchy(Map<String, List<String>> parents) {
    Hierarchy hierarchy = new Hierarchy(parents);
    hierarchy
        .cycle()
        .ifPresent(
            name -> {
              throw Objects.requireNonNull(parentsDeclaredAt.get(name))
                  .fault(name + " is its own ancestor");
            });
    return hierarchy;
  }

  private void read(Path file, String text, int depth) {
    String name = file.toString();
    String section = "";
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = withoutComment(lines.next());
      Place place = new Place(name, ++number);
      if (SECTIONS.contains(line)) {
        section = line;
      } else if (line.startsWith("include:")) {
        include(file, line.substring("include:".length()).strip(), place, depth + 1);
      } else if (!line.isEmpty()) {
        entry(section, line, place);
      }
    }
  }

  /** A semicolon inside a word belongs to the word, unless it follows the final full stop. */
  private static String withoutComment(String line) {
    for (int at = line.indexOf(';'); at >= 0; at = line.indexOf(';', at + 1)) {
      if (at == 0 || " \t.:".indexOf(line.charAt(at - 1)) >= 0) {
        return line.substring(0, at).strip();
      }
    }
    return line.strip();
  }

  private void include(Path from, String name, Place place, int depth) {
    if (depth > MAX_INCLUDE_DEPTH || ++files > MAX_FILES) {
      throw place.fault(
          "includes nest deeper than "
              + MAX_INCLUDE_DEPTH
              + " or number more than "
              + MAX_FILES
              + "; does a file include itself?");
    }
    Path file;
    String text;
    try {
      file = from.resolveSibling(name).normalize();
      text = source.read(file);
    } catch (SourceException | InvalidPathException e) {
      throw place.fault("cannot include " + e.getMessage());
    }
    read(file, text, depth);
  }

  private void entry(String section, String line, Place place) {
    if (line.length() < 2 || !line.endsWith(".")) {
      throw place.fault("expected a section heading, or an entry that ends in a full stop");
    }
    int end = line.length() - 1;
    int colon = line.lastIndexOf(':');
    // A colon with no space beside it is part of a predicate.
    boolean hasBody = colon > 0 && (line.charAt(colon - 1) <= ' ' || line.charAt(colon + 1) <= ' ');
    String head = line.substring(0, hasBody ? colon : end).strip();
    String body = hasBody ? line.substring(colon + 1, end).strip() : "";
    switch (section) {
      case "variables:" -> {
        String sort = declare(variables, head, SemiReader::lower, place);
        if (hasBody) {
          variableProperties.put(sort, properties(tokens(body), place));
        }
      }
      case "properties:" -> declare(values, head, SemiReader::lower, place);
      case "roles:" -> {
        if (body.isEmpty()) {
          throw place.fault("expected a role and its sort, as in 'ARG1 : u.'");
        }
        roles.put(head.toUpperCase(Locale.ROOT), lower(body));
      }
      case "predicates:" -> {
        String predicate = declare(predicates, head, Predicates::normalize, place);
        if (!body.isEmpty()) {
          Semi.Synopsis synopsis = parsed.computeIfAbsent(body, text -> synopsis(text, place));
          synopses.computeIfAbsent(predicate, key -> new ArrayList<>(1)).add(synopsis);
        }
      }
      default ->
          throw place.fault("an entry comes before any section heading, such as 'predicates:'");
    }
  }

  private String declare(
      Map<String, List<String>> parents, String head, UnaryOperator<String> spell, Place place) {
    List<String> words = words(head);
    if (words.size() % 2 == 0) {
      throw place.fault("expected 'name' or 'name < parent & parent'");
    }
    String name = spell.apply(words.get(0));
    List<String> above = new ArrayList<>();
    for (int i = 1; i < words.size(); i += 2) {
      String separator = i == 1 ? "<" : "&";
      if (!words.get(i).equals(separator)) {
        throw place.fault("expected '" + separator + "' but found '" + words.get(i) + "'");
      }
      above.add(spell.apply(words.get(i + 1)));
    }
    if (above.isEmpty()) {
      parents.putIfAbsent(name, List.of());
    } else {
      parents.put(name, List.copyOf(above));
      parentsDeclaredAt.put(name, place);
    }
    return name;
  }

  private static Semi.Synopsis synopsis(String body, Place place) {
    Deque<String> tokens = tokens(body);
    List<Semi.Role> arguments = new ArrayList<>();
    do {
      boolean optional = accept(tokens, "[");
      String name = word(tokens, place).toUpperCase(Locale.ROOT);
      String sort = lower(word(tokens, place));
      Map<String, String> constraints = Map.of();
      if (accept(tokens, "{")) {
        constraints = properties(tokens, place);
        expect(tokens, "}", place);
      }
      if (optional) {
        expect(tokens, "]", place);
      }
      arguments.add(new Semi.Role(name, sort, optional, constraints));
    } while (accept(tokens, ","));
    if (!tokens.isEmpty()) {
      throw place.fault("expected ',' but found '" + tokens.peek() + "'");
    }
    return new Semi.Synopsis(List.copyOf(arguments));
  }

  private static Map<String, String> properties(Deque<String> tokens, Place place) {
    Map<String, String> properties = new LinkedHashMap<>();
    do {
      properties.put(word(tokens, place).toUpperCase(Locale.ROOT), lower(word(tokens, place)));
    } while (accept(tokens, ","));
    return Collections.unmodifiableMap(properties);
  }

  private static Deque<String> tokens(String body) {
    return new ArrayDeque<>(words(PUNCTUATION.matcher(body).replaceAll(" $0 ")));
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || text.charAt(i) <= ' ') {
        if (i > start) {
          words.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  private static String word(Deque<String> tokens, Place place) {
    String word = tokens.poll();
    if (word == null || PUNCTUATION.matcher(word).matches()) {
      throw place.fault("expected a name and a value, as in 'ARG1 x' or 'NUM sg'");
    }
    return word;
  }

  private static boolean accept(Deque<String> tokens, String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private static void expect(Deque<String> tokens, String token, Place place) {
    if (!accept(tokens, token)) {
      throw place.fault("expected '" + token + "'");
    }
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
