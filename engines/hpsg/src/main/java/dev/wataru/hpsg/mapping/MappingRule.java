package dev.wataru.hpsg.mapping;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.Lists;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.words.PerlPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One chart-mapping rule: what it matches, and the items that it makes of a match. */
final class MappingRule {
  private static final Pattern REFERENCE =
      Pattern.compile("\\$\\{(?:(lc|uc)\\()?([IC]\\d{1,3}):([^:}]+):(\\d{1,2})\\)?}");

  final String name;
  final @Nullable String jump;
  final int inputs;
  final Positions positions;

  private final TypeSystem types;
  private final Dag dag;
  private final int[] slots;
  private final int[] outputs;
  private final List<List<Test>> tests = new ArrayList<>();
  private final Map<Integer, Pattern> patterns = new HashMap<>();
  private final Map<Integer, String> templates = new TreeMap<>();

  /** A regular expression that the string at a path of an item must match. */
  private record Test(int[] path, Pattern pattern) {}

  MappingRule(Instance rule, TypeSystem types, Config config) {
    this.types = types;
    name = rule.name();
    Dag source = rule.dag();
    Lists lists = new Lists(types, config);
    int[] input = lists.items(source, part(source, config, "input"));
    int[] context = lists.items(source, part(source, config, "context"));
    outputs = lists.items(source, part(source, config, "output"));
    inputs = input.length;
    slots = IntStream.concat(Arrays.stream(input), Arrays.stream(context)).toArray();
    if (slots.length == 0) {
      throw rule.fault("a mapping rule needs an input or a context");
    }
    jump = text(source, source.get(source.root(), types.feature("+JUMP")));
    try {
      String position = text(source, part(source, config, "position"));
      positions =
          new Positions(position == null ? "" : position, inputs, context.length, outputs.length);
      dag = source.retyped(takeOutExpressions(source));
      for (int slot : slots) {
        List<Test> found = new ArrayList<>();
        collectTests(slot, new int[0], found);
        tests.add(found);
      }
      for (String template : templates.values()) {
        REFERENCE.matcher(template).results().forEach(found -> positions.slot(found.group(2)));
      }
    } catch (IllegalArgumentException e) {
      throw rule.fault(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private int part(Dag source, Config config, String part) {
    List<String> path = config.words("lattice-mapping-" + part + "-path");
    return source.get(types.path(path.isEmpty() ? List.of("+" + part) : path));
  }

  private @Nullable String text(Dag source, int node) {
    return node != Dag.ABSENT && types.isString(source.type(node))
        ? types.name(source.type(node))
        : null;
  }

  /** Notes the patterns and templates, whose nodes then stand for any string. */
  private Map<Integer, Integer> takeOutExpressions(Dag source) {
    Map<Integer, Integer> general = new HashMap<>();
    source.forEachNode(
        node -> {
          String text = text(source, node);
          if (text != null && REFERENCE.matcher(text).find()) {
            templates.put(node, text);
            general.put(node, types.stringType());
          } else if (text != null && isPattern(text)) {
            patterns.put(node, PerlPattern.compile(text));
            general.put(node, types.stringType());
          }
        });
    return general;
  }

  private static boolean isPattern(String text) {
    return text.length() > 1 && text.startsWith("^") && text.endsWith("$") && !text.contains("^<");
  }

  private void collectTests(int node, int[] path, List<Test> found) {
    Pattern pattern = patterns.get(node);
    if (pattern != null) {
      found.add(new Test(path, pattern));
    }
    for (int arc = 0; node != Dag.ABSENT && arc < dag.arity(node); arc++) {
      int[] longer = Arrays.copyOf(path, path.length + 1);
      longer[path.length] = dag.feature(node, arc);
      collectTests(dag.value(node, arc), longer, found);
    }
  }

  int slots() {
    return slots.length;
  }

  /** Whether an item may fill a slot, as far as can be told without the others. */
  boolean admits(Workspace work, int slot, Dag item) {
    work.charge(8);
    if (slots[slot] != Dag.ABSENT && !dag.mayUnify(types, slots[slot], item, item.root())) {
      return false;
    }
    for (Test test : tests.get(slot)) {
      int node = item.get(test.path);
      String text = node == Dag.ABSENT ? null : work.text(item.type(node));
      work.charge(text == null ? 0 : 8 + text.length());
      if (text == null || !test.pattern.matcher(text).matches()) {
        return false;
      }
    }
    return true;
  }

  /** The outputs for items that were admitted to their slots, or null if they do not unify. */
  @Nullable List<Dag> apply(Workspace work, Lattice.Item[] items) {
    Unifier unifier = work.fresh();
    int base = unifier.load(dag) - dag.root();
    for (int slot = 0; slot < slots.length; slot++) {
      if (slots[slot] != Dag.ABSENT
          && !unifier.unify(base + slots[slot], unifier.load(items[slot].dag))) {
        return null;
      }
    }
    for (Map.Entry<Integer, String> template : templates.entrySet()) {
      String text =
          REFERENCE
              .matcher(template.getValue())
              .replaceAll(reference -> Matcher.quoteReplacement(resolve(work, items, reference)));
      work.charge(64 + 4L * text.length());
      if (!unifier.unify(base + template.getKey(), work.string(text))) {
        return null;
      }
    }
    List<Dag> made = new ArrayList<>();
    int[] state = outputs.length > 1 ? unifier.snapshot() : null;
    for (int output : outputs) {
      if (state != null) {
        unifier.restore(state);
      }
      Dag copy = unifier.copy(output == Dag.ABSENT ? unifier.node(TypeSystem.TOP) : base + output);
      if (copy == null) {
        return null;
      }
      made.add(copy);
    }
    return made;
  }

  /** The text of a reference such as {@code ${lc(I1:+FORM:1)}}. */
  private String resolve(Workspace work, Lattice.Item[] items, MatchResult reference) {
    int slot = positions.slot(reference.group(2));
    int[] path = types.path(List.of(reference.group(3).split("\\.")));
    int node = items[slot].dag.get(path);
    String whole = node == Dag.ABSENT ? null : work.text(items[slot].dag.type(node));
    Pattern pattern = patterns.get(dag.get(slots[slot], path));
    String text = whole;
    if (whole != null && pattern != null) {
      Matcher matcher = pattern.matcher(whole);
      int group = Integer.parseInt(reference.group(4));
      text = matcher.matches() && group <= matcher.groupCount() ? matcher.group(group) : null;
    }
    if (text == null || reference.group(1) == null) {
      return text == null ? "" : text;
    }
    return reference.group(1).equals("lc")
        ? text.toLowerCase(Locale.ROOT)
        : text.toUpperCase(Locale.ROOT);
  }
}
