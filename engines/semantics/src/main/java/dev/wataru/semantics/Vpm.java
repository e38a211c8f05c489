package dev.wataru.semantics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A variable property mapping (VPM), which relates the sorts and properties inside a grammar (the
 * left side) to those outside it (the right side). In each section the first rule that matches
 * applies; a property that no rule carries over is dropped, while a sort that no rule maps is kept.
 * Immutable.
 */
public final class Vpm {
  /** The sort and the properties of one variable. */
  public record Variable(String sort, Map<String, String> properties) {}

  private record Rule(List<String> from, List<String> to, boolean exact) {}

  private record Section(List<String> from, List<String> to, List<Rule> rules) {}

  /** The rules of one direction, turned so that they all read from left to right. */
  private record Direction(List<Rule> sorts, List<Section> sections) {
    Direction() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    void add(Rule rule) {
      (sections.isEmpty() ? sorts : sections.get(sections.size() - 1).rules()).add(rule);
    }
  }

  private static final Pattern RULE = Pattern.compile("(?<!\\S)(<>|>>|<<|==|=>|<=)(?!\\S)");
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final Direction forward;
  private final Direction backward;
  private final Subsumption types;

  private Vpm(Direction forward, Direction backward, Subsumption types) {
    this.forward = forward;
    this.backward = backward;
    this.types = types;
  }

  /** Reads a {@code .vpm} file. Values are compared for equality until {@link #with} is used. */
  public static Vpm read(Path file, TextSource source) {
    Vpm vpm = new Vpm(new Direction(), new Direction(), Subsumption.EQUALITY);
    int number = 0;
    for (String line : source.read(file).lines().toList()) {
      number++;
      int comment = line.indexOf(';');
      String text = (comment < 0 ? line : line.substring(0, comment)).strip();
      if (!text.isEmpty()) {
        vpm.add(text, file.toString(), number);
      }
    }
    return vpm;
  }

  private void add(String line, String file, int number) {
    Matcher rule = RULE.matcher(line);
    if (!rule.find()) {
      String[] sides = line.toUpperCase(Locale.ROOT).split(":", -1);
      if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new SourceException(
            file,
            number,
            "expected a heading such as 'PNG.PN : PERS NUM' or a rule such as '3sg <> 3 sg'");
      }
      forward.sections().add(new Section(words(sides[0]), words(sides[1]), new ArrayList<>()));
      backward.sections().add(new Section(words(sides[1]), words(sides[0]), new ArrayList<>()));
      return;
    }
    List<String> left = words(line.substring(0, rule.start()).toLowerCase(Locale.ROOT));
    List<String> right = words(line.substring(rule.end()).toLowerCase(Locale.ROOT));
    List<Section> sections = forward.sections();
    int leftWidth = sections.isEmpty() ? 1 : sections.get(sections.size() - 1).from().size();
    int rightWidth = sections.isEmpty() ? 1 : sections.get(sections.size() - 1).to().size();
    if (left.size() != leftWidth || right.size() != rightWidth) {
      throw new SourceException(
          file,
          number,
          "a rule here needs "
              + leftWidth
              + " value(s) on the left and "
              + rightWidth
              + " on the right");
    }
    String operator = rule.group();
    boolean exact = operator.contains("=");
    if (!operator.equals("<<") && !operator.equals("<=")) {
      forward.add(new Rule(left, right, exact));
    }
    if (!operator.equals(">>") && !operator.equals("=>")) {
      backward.add(new Rule(right, left, exact));
    }
  }

  private static List<String> words(String text) {
    return SPACE.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  /** This mapping, with {@code <>}, {@code >>} and {@code <<} matching by subsumption. */
  public Vpm with(Subsumption hierarchy) {
    return new Vpm(forward, backward, hierarchy);
  }

  /** The left-hand properties, as dotted paths, in file order: all that {@link #forward} reads. */
  public List<String> internalProperties() {
    return forward.sections().stream()
        .flatMap(section -> section.from().stream())
        .distinct()
        .toList();
  }

  /** Maps one variable from left to right. */
  public Variable forward(String sort, Map<String, String> properties) {
    return apply(forward, sort, properties);
  }

  /** Maps an MRS from left to right. A variable whose sort changes is renamed. */
  public Mrs forward(Mrs mrs) {
    return apply(forward, mrs);
  }

  /** Maps one variable from right to left. */
  public Variable backward(String sort, Map<String, String> properties) {
    return apply(backward, sort, properties);
  }

  /** Maps an MRS from right to left. A variable whose sort changes is renamed. */
  public Mrs backward(Mrs mrs) {
    return apply(backward, mrs);
  }

  private Mrs apply(Direction direction, Mrs mrs) {
    Set<String> variables = mrs.variables();
    Set<String> taken = new HashSet<>(variables);
    Map<String, String> names = new HashMap<>();
    Map<String, Map<String, String>> properties = new LinkedHashMap<>();
    int spare = variables.size();
    for (String variable : variables) {
      String sort = Mrs.sortOf(variable);
      Variable mapped = apply(direction, sort, mrs.propertiesOf(variable));
      properties.put(variable, mapped.properties());
      if (!mapped.sort().equals(sort)) {
        String name = mapped.sort() + variable.substring(sort.length());
        while (!taken.add(name)) {
          name = mapped.sort() + spare++;
        }
        names.put(variable, name);
      }
    }
    Mrs mapped = mrs.withProperties(properties);
    return names.isEmpty() ? mapped : mapped.mapVariables(name -> names.getOrDefault(name, name));
  }

  private Variable apply(Direction direction, String sort, Map<String, String> properties) {
    Map<String, String> result = new LinkedHashMap<>();
    for (Section section : direction.sections()) {
      for (Rule rule : section.rules()) {
        if (matches(section, rule, sort, properties)) {
          write(section, rule, properties, result);
          break;
        }
      }
    }
    for (Rule rule : direction.sorts()) {
      if (matches(rule.from().get(0), sort, rule.exact())) {
        String target = rule.to().get(0);
        return new Variable(target.equals("*") ? sort : target, result);
      }
    }
    return new Variable(sort, result);
  }

  private boolean matches(Section section, Rule rule, String sort, Map<String, String> properties) {
    for (int i = 0; i < rule.from().size(); i++) {
      String pattern = rule.from().get(i);
      String value = properties.get(section.from().get(i));
      boolean match;
      if (pattern.equals("!")) {
        match = value == null;
      } else if (pattern.startsWith("[") && pattern.endsWith("]")) {
        match =
            value == null
                && matches(pattern.substring(1, pattern.length() - 1), sort, rule.exact());
      } else {
        match = value != null && matches(pattern, value, rule.exact());
      }
      if (!match) {
        return false;
      }
    }
    return true;
  }

  private boolean matches(String pattern, String value, boolean exact) {
    return pattern.equals("*")
        || pattern.equalsIgnoreCase(value)
        || (!exact && types.subsumes(pattern, value));
  }

  /** A star copies the value in the same column, or in the last one if the input is narrower. */
  private static void write(
      Section section, Rule rule, Map<String, String> properties, Map<String, String> result) {
    for (int i = 0; i < rule.to().size(); i++) {
      String value = rule.to().get(i);
      if (value.equals("*")) {
        value = properties.get(section.from().get(Math.min(i, section.from().size() - 1)));
      }
      if (value != null && !value.equals("!")) {
        result.put(section.to().get(i), value);
      }
    }
  }
}
