package dev.wataru.transfer;

import dev.wataru.hpsg.fs.Expander;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Compiles learned rules. A definition without its strings is a shape. Each shape is unified with
 * the grammar's types once, and a rule is that result with its own strings filled in.
 */
final class LearnedRules {
  private static final String FILE = "learned rules";
  private static final String SLOT = "slot#";

  private final Signature signature;
  private final Config config;
  private final Expander expander;
  private final double passWeight;
  private final Map<String, Optional<Shape>> shapes = new HashMap<>();

  /** A rule with slots for strings, and those of its nodes that are predicates. */
  private record Shape(Rule rule, BitSet predicates) {}

  /** Expanding a rule adds its strings to the types, so the signature must not be in use. */
  LearnedRules(Signature signature, Config config, double passWeight) {
    this.signature = signature;
    this.config = config;
    this.expander = new Expander(signature.types, config);
    this.passWeight = passWeight;
  }

  /**
   * Compiles rules in their order. Neighbours that ask for the same words are one choice, whose
   * last option is to pass them all by. A step through a choice costs the weight by which the best
   * option still open gets worse, so the cheapest branch is always the most probable.
   */
  List<Rule> compile(List<LearnedRule> learned) {
    Rule[] rules = new Rule[learned.size()];
    List<String> laterWords = List.of();
    double bestLater = passWeight;
    for (int i = rules.length - 1; i >= 0; i--) {
      LearnedRule source = learned.get(i);
      Rule rule = compile(source);
      List<String> words = words(rule);
      if (!words.equals(laterWords)) {
        bestLater = passWeight;
      }
      double best = Math.max(source.weight(), bestLater);
      rules[i] =
          rule.learned(
              LearnedRule.PREFIX + source.name(),
              new Rule.Odds(source.evidence(), best - source.weight(), best - bestLater));
      laterWords = words;
      bestLater = best;
    }
    return List.of(rules);
  }

  /** Whether a definition fits the grammar's types. */
  boolean fits(String definition) {
    try {
      compile(new LearnedRule("trial", definition, 0, "", 0, 0, List.of()));
      return true;
    } catch (SourceException e) {
      return false;
    }
  }

  private List<String> words(Rule rule) {
    return rule.required().stream()
        .flatMap(rel -> Arrays.stream(rule.nodes().get(rel).targets).mapToObj(rule.nodes()::get))
        .filter(node -> node.sort.isString() || node.features.length == 0)
        .filter(node -> !signature.isVariable(node.sort) && signature.isAnchor(node.sort))
        .map(node -> node.sort.name())
        .sorted()
        .toList();
  }

  private Rule compile(LearnedRule source) {
    List<String> strings = new ArrayList<>();
    return shapes
        .computeIfAbsent(withSlots(source.definition(), strings), this::shape)
        .map(shape -> fill(shape, strings))
        .orElseGet(() -> unify(source.name(), source.definition()));
  }

  /** Moves a definition's plain strings to a list. Patterns and escaped strings stay. */
  private static String withSlots(String definition, List<String> strings) {
    if (definition.indexOf('\\') >= 0 || definition.indexOf(';') >= 0) {
      return definition;
    }
    String[] pieces = definition.split("\"", -1);
    for (int i = 1; i < pieces.length; i += 2) {
      if (!pieces[i].isEmpty() && !pieces[i].startsWith("~")) {
        if (!strings.contains(pieces[i])) {
          strings.add(pieces[i]);
        }
        pieces[i] = SLOT + strings.indexOf(pieces[i]);
      }
    }
    return String.join("\"", pieces);
  }

  /** Nothing if the definition is at fault, or needs its own strings to fit its types. */
  private Optional<Shape> shape(String definition) {
    Rule rule;
    try {
      rule = unify("shape", definition);
    } catch (SourceException e) {
      return Optional.empty();
    }
    BitSet predicates = new BitSet();
    rule.nodes().stream()
        .mapToInt(node -> node.get(signature.predicateFeature))
        .filter(node -> node >= 0)
        .forEach(predicates::set);
    return rule.block() == null && rule.partial() == null
        ? Optional.of(new Shape(rule, predicates))
        : Optional.empty();
  }

  private Rule unify(String name, String definition) {
    String place = FILE + ", " + name;
    Definition parsed = Definitions.rules(place, "learned := " + definition + ".").get(0);
    return new RuleCompiler(signature, config, expander, parsed).compile(0);
  }

  private Rule fill(Shape shape, List<String> strings) {
    Rule.Node[] nodes = shape.rule().nodes().toArray(Rule.Node[]::new);
    for (int n = 0; n < nodes.length; n++) {
      if (isSlot(nodes[n].sort)) {
        String text = string(nodes[n].sort, strings);
        boolean named = shape.predicates().get(n) && signature.dialect == Dialect.LOGON;
        Sort sort = named ? signature.predicate(text) : Sort.string(text);
        nodes[n] = new Rule.Node(sort, null, nodes[n].features, nodes[n].targets);
      }
    }
    List<Rule.Edit> edits = new ArrayList<>(shape.rule().edits());
    edits.replaceAll(
        edit -> {
          Sort sort = edit.sort();
          return sort != null && isSlot(sort)
              ? new Rule.Edit(edit.node(), Sort.string(string(sort, strings)))
              : edit;
        });
    return shape.rule().filled(List.of(nodes), edits);
  }

  private static boolean isSlot(Sort sort) {
    return sort.isString() && sort.name().startsWith(SLOT);
  }

  private static String string(Sort slot, List<String> strings) {
    return strings.get(Integer.parseInt(slot.name().substring(SLOT.length())));
  }
}
