package dev.wataru.transfer.learn;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.graph.Graph;
import dev.wataru.semantics.graph.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The transfer rule of a subgraph pair (Goodman 2018, section 7.3). Quantifiers are in no subgraph.
 * A noun that only one side has takes with it the quantifier that it usually has.
 */
final class PairRule {
  /**
   * The smoothed share of its occurrences in which a bound noun must have a value to be given it.
   */
  private static final double AGREEMENT = 0.75;

  private final SubgraphPair pair;
  private final LearnSettings settings;
  private final Binding binding;
  private final Subgraph source;
  private final Subgraph target;
  private final int[] sourceNodes;
  private final int[] targetNodes;
  private final RuleText text = new RuleText();

  private PairRule(SubgraphPair pair, LearnSettings settings, List<String> roles) {
    this.pair = pair;
    this.settings = settings;
    binding = new Binding(pair, roles, settings.bindsByPosition);
    source = pair.first().source();
    target = pair.first().target();
    sourceNodes = source.traversal();
    targetNodes = target.traversal();
  }

  /** The definition, unless the rule would leave something loose. */
  static Optional<String> write(SubgraphPair pair, LearnSettings settings, List<String> roles) {
    PairRule rule = new PairRule(pair, settings, roles);
    return rule.binding.isWhole() && rule.writeOutput(rule.writeInput())
        ? Optional.of(rule.text.write(settings.text("rule-type", "monotonic_mtr")))
        : Optional.empty();
  }

  /** For each node, the first that shares its label. */
  private static int[] scopes(Subgraph subgraph, int[] order, Predicate<Dmrs.Link> shares) {
    int[] scopes = IntStream.range(0, order.length).toArray();
    for (Dmrs.Link link : subgraph.links()) {
      if (link.post() == Dmrs.Post.EQ && shares.test(link)) {
        int one = scopes[Binding.place(order, link.from())];
        int other = scopes[Binding.place(order, link.to())];
        Arrays.setAll(
            scopes, i -> scopes[i] == Math.max(one, other) ? Math.min(one, other) : scopes[i]);
      }
    }
    return scopes;
  }

  private RuleText.Item rel(
      String part, Node node, String label, String variable, String description) {
    RuleText.Item item =
        text.rel(part, node.predicate()).with("LBL", label).with("ARG0", variable, description);
    return node.carg() == null
        ? item
        : item.with("CARG", null, "\"" + RuleText.escape(node.carg()) + "\"");
  }

  /** Writes the input, and gives the label of each of its nodes. */
  private List<String> writeInput() {
    List<String> labels =
        Arrays.stream(
                scopes(
                    source,
                    sourceNodes,
                    link ->
                        !settings.isFlat()
                            || link.role().equals(Dmrs.BARE_ROLE)
                            || source.sort(link.to()).equals("x")))
            .mapToObj(scope -> "h" + scope)
            .toList();
    List<String> variables = IntStream.range(0, sourceNodes.length).mapToObj(i -> "s" + i).toList();
    List<RuleText.Item> rels = new ArrayList<>();
    for (int i = 0; i < sourceNodes.length; i++) {
      String sort = source.sort(sourceNodes[i]);
      boolean spent = sort.equals("e") && Binding.place(binding.nodes, i) < 0;
      String description = RuleText.and(sort, spent ? settings.text("spent-event", "") : "");
      rels.add(
          rel(
              "INPUT",
              source.graph().node(sourceNodes[i]),
              labels.get(i),
              variables.get(i),
              description));
    }
    link("INPUT", source, rels, labels, variables);
    binding.arguments.values().forEach(slot -> rels.get(slot.node()).with(slot.role(), tag(slot)));
    boolean filtered = false;
    for (int i = 0; i < sourceNodes.length; i++) {
      if (source.sort(sourceNodes[i]).equals("x") && Binding.place(binding.nodes, i) < 0) {
        Optional<String> quantifier =
            usual(SubgraphPair.Occurrence::source, i, PairRule::quantifier, false);
        if (quantifier.isPresent()) {
          text.rel("INPUT", quantifier.get()).with("ARG0", variables.get(i)).with("RSTR", "q" + i);
          text.qeq("INPUT", "q" + i, labels.get(i));
        }
        if (!filtered) {
          // The noun goes, so nothing else may modify it.
          text.rel("FILTER").with("ARG1", variables.get(i));
          text.require(variables.get(i));
          filtered = true;
        }
      }
    }
    return labels;
  }

  private static String tag(Binding.Slot slot) {
    return "s" + slot.node() + slot.role().toLowerCase(Locale.ROOT);
  }

  private void link(
      String part,
      Subgraph subgraph,
      List<RuleText.Item> rels,
      List<String> labels,
      List<String> variables) {
    int[] order = subgraph.traversal();
    for (Dmrs.Link link :
        subgraph.links().stream().sorted(Comparator.comparing(Dmrs.Link::role)).toList()) {
      int from = Binding.place(order, link.from());
      int to = Binding.place(order, link.to());
      boolean input = part.equals("INPUT");
      if (link.role().equals(Dmrs.BARE_ROLE)) {
        continue;
      } else if (!isScopal(link) || (settings.isFlat() && !input)) {
        rels.get(from).with(link.role(), variables.get(to));
        if (input) {
          text.require(variables.get(to));
        }
      } else if (link.post() == Dmrs.Post.HEQ) {
        rels.get(from).with(link.role(), labels.get(to));
      } else {
        String hole = (input ? "s" : "t") + from + "hole" + to;
        rels.get(from).with(link.role(), hole, "h");
        text.qeq(part, hole, labels.get(to));
      }
    }
  }

  private static boolean isScopal(Dmrs.Link link) {
    return link.post() == Dmrs.Post.H || link.post() == Dmrs.Post.HEQ;
  }

  private boolean writeOutput(List<String> sourceLabels) {
    int[] scopes = scopes(target, targetNodes, link -> true);
    Map<Integer, String> inherited = new HashMap<>();
    for (int j = 0; j < scopes.length; j++) {
      if (binding.nodes[j] >= 0 && !inherited.containsValue(sourceLabels.get(binding.nodes[j]))) {
        inherited.putIfAbsent(scopes[j], sourceLabels.get(binding.nodes[j]));
      }
    }
    List<String> labels =
        Arrays.stream(scopes)
            .mapToObj(scope -> inherited.getOrDefault(scope, "l" + scope))
            .toList();
    List<String> variables =
        IntStream.range(0, scopes.length)
            .mapToObj(j -> binding.nodes[j] < 0 ? "t" + j : "s" + binding.nodes[j])
            .toList();
    List<RuleText.Item> rels = new ArrayList<>();
    for (int j = 0; j < scopes.length; j++) {
      boolean fresh = binding.nodes[j] < 0;
      String description = "";
      if (target.sort(targetNodes[j]).equals("x")) {
        description = RuleText.and(fresh ? "x" : "", properties(j, fresh));
      } else if (fresh && scopes[j] == j) {
        return false; // A clause that the source lacks, whose tense nothing gives.
      } else if (fresh) {
        description = "e";
      }
      rels.add(
          rel(
              "OUTPUT",
              target.graph().node(targetNodes[j]),
              labels.get(j),
              variables.get(j),
              description));
    }
    link("OUTPUT", target, rels, labels, variables);
    binding.arguments.forEach((slot, from) -> rels.get(slot.node()).with(slot.role(), tag(from)));
    if (!rels.get(0).has("ARG1") && binding.arguments.containsValue(new Binding.Slot(0, "ARG1"))) {
      rels.get(0).with("ARG1", null, "i"); // The subject has moved, and later rules supply another.
    }
    return IntStream.range(0, scopes.length)
        .filter(j -> binding.nodes[j] < 0 && target.sort(targetNodes[j]).equals("x"))
        .allMatch(j -> quantify(j, labels.get(j)));
  }

  /**
   * Gives a new noun its quantifier, unless a property does. False if it has none that may be used.
   */
  private boolean quantify(int noun, String label) {
    if (!settings.all("determiner").isEmpty()) {
      return true;
    }
    Optional<String> quantifier = determiner(noun, true);
    quantifier.ifPresent(
        predicate -> {
          text.rel("OUTPUT", predicate).with("ARG0", "t" + noun).with("RSTR", "r" + noun, "h");
          text.qeq("OUTPUT", "r" + noun, label);
        });
    return quantifier.isPresent();
  }

  private Optional<String> determiner(int noun, boolean fresh) {
    return usual(SubgraphPair.Occurrence::target, noun, PairRule::quantifier, !fresh)
        .filter(
            predicate ->
                settings.all("target.quantifiers").isEmpty()
                    || settings.quantifiers.test(predicate));
  }

  /** What the corpus says of a noun. The top noun is left to the sentence in which it stands. */
  private String properties(int noun, boolean fresh) {
    StringJoiner values = new StringJoiner(", ", "[ ", " ]").setEmptyValue("");
    if (noun > 0) {
      for (String name : settings.all("properties")) {
        usual(
                SubgraphPair.Occurrence::target,
                noun,
                (graph, node) -> graph.node(node).properties().getOrDefault(name, ""),
                !fresh)
            .ifPresent(value -> values.add(name + " " + value));
      }
      for (String name : settings.all("determiner")) {
        determiner(noun, fresh)
            .ifPresent(predicate -> values.add(name + " " + RuleText.predicate(predicate)));
      }
    }
    return values.toString();
  }

  private static String quantifier(Graph graph, int node) {
    int quantifier = graph.quantifier(node);
    return quantifier < 0 ? "" : graph.node(quantifier).predicate();
  }

  /**
   * The commonest value of a node over the occurrences, unless that is none, or not as sure as
   * asked.
   */
  private Optional<String> usual(
      Function<SubgraphPair.Occurrence, Subgraph> side,
      int place,
      BiFunction<Graph, Integer, String> value,
      boolean sure) {
    Map<String, Integer> counts = new TreeMap<>();
    pair.occurrences().stream()
        .map(side)
        .forEach(
            each ->
                counts.merge(value.apply(each.graph(), each.traversal()[place]), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .filter(
            best -> !sure || best.getValue() + 0.5 >= AGREEMENT * (pair.occurrences().size() + 1.5))
        .map(Map.Entry::getKey)
        .filter(best -> !best.isEmpty());
  }
}
