package dev.wataru.transfer;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Expander;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Term;
import dev.wataru.transfer.Draft.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles one rule's definition, leaving out the nodes that say nothing. */
final class RuleCompiler {
  private static final List<String> PARTS = List.of("INPUT", "CONTEXT", "FILTER", "OUTPUT");

  private final Signature signature;
  private final TypeSystem types;
  private final Config config;
  private final Definition definition;
  private final List<OutputSplitter.Mention> mentions;
  private final Dag dag;

  /** How often each node of the dag is reached from the rule's parts, flags and edits. */
  private final int[] uses;

  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final List<Rule.Node> nodes = new ArrayList<>();

  RuleCompiler(Signature signature, Config config, Expander expander, Definition definition) {
    this.signature = signature;
    this.types = signature.types;
    this.config = config;
    this.definition = definition;
    OutputSplitter splitter = new OutputSplitter(definition, signature);
    mentions = splitter.mentions;
    dag = expander.expandFully(splitter.rest);
    uses = new int[dag.size()];
  }

  Rule compile(int order) {
    for (String part : PARTS) {
      if (at(part) == Dag.ABSENT) {
        throw definition.fault("a transfer rule needs the feature " + part);
      }
      count(at(part));
    }
    Stream.of("EQUAL", "SUBSUME")
        .flatMap(flag -> items(at("FLAGS", flag)).stream())
        .forEach(this::count);
    mentions.stream()
        .filter(mention -> mention.value() != null)
        .forEach(mention -> count(at(mention)));
    List<Rule.Part> parts = PARTS.stream().map(this::part).toList();
    List<Integer> equal = items(at("FLAGS", "EQUAL")).stream().map(this::number).toList();
    List<Integer> subsume = items(at("FLAGS", "SUBSUME")).stream().map(this::number).toList();
    if (Stream.of(0, 1)
            .map(parts::get)
            .allMatch(part -> part.rels().isEmpty() && part.links().isEmpty())
        && parts.get(2).rels().isEmpty()) {
      throw definition.fault(
          "the rule has no INPUT, CONTEXT or FILTER, so it would apply without end");
    }
    return new Rule(
        definition.name(),
        // Without the folder, so that a pack's version does not depend on where it was built.
        definition.file().substring(definition.file().lastIndexOf('/') + 1)
            + ":"
            + definition.line(),
        order,
        isSet("OPTIONAL"),
        reason("BLOCK"),
        reason("PARTIAL"),
        isSet("ABSORB"),
        null,
        nodes,
        nodes.size(),
        parts.get(0),
        parts.get(1),
        parts.get(2),
        parts.get(3),
        equal,
        subsume,
        edits());
  }

  private boolean isSet(String flag) {
    int node = at("FLAGS", flag);
    return node != Dag.ABSENT && name(node).equals("+");
  }

  /** The string of a flag that ACE ignores, or null. */
  private @Nullable String reason(String flag) {
    int node = at("FLAGS", flag);
    return signature.dialect == Dialect.LOGON
            && node != Dag.ABSENT
            && types.isString(dag.type(node))
        ? name(node)
        : null;
  }

  private int at(String... path) {
    return dag.get(types.path(List.of(path)));
  }

  private int at(OutputSplitter.Mention mention) {
    return dag.get(types.path(mention.path()));
  }

  private int get(int node, String feature) {
    return dag.get(node, types.feature(feature));
  }

  private String name(int node) {
    return types.name(dag.type(node));
  }

  private List<Integer> items(int list) {
    List<Integer> items = new ArrayList<>();
    for (int rest = list; get(rest, "FIRST") != Dag.ABSENT; rest = get(rest, "REST")) {
      items.add(get(rest, "FIRST"));
    }
    return items;
  }

  private List<Integer> items(int part, String setting, String otherwise) {
    return items(
        dag.get(
            part, types.path(config.has(setting) ? config.words(setting) : List.of(otherwise))));
  }

  private void count(int node) {
    if (uses[node]++ == 0) {
      for (int arc = 0; arc < dag.arity(node); arc++) {
        count(dag.value(node, arc));
      }
    }
  }

  private Rule.Part part(String name) {
    int part = at(name);
    List<Integer> rels = new ArrayList<>();
    for (int rel : items(part, "mrs-rels-list", "RELS")) {
      if (dag.get(rel, signature.predicateFeature) == Dag.ABSENT) {
        throw definition.fault("an item of " + name + ".RELS is not a predication");
      }
      rels.add(number(rel));
    }
    List<Link> links = new ArrayList<>();
    items(part, "mrs-hcons-list", "HCONS")
        .forEach(item -> links.add(link(item, false, "HARG", "LARG")));
    items(part, "mrs-icons-list", "ICONS")
        .forEach(item -> links.add(link(item, true, "IARG1", "IARG2")));
    boolean renews = name.equals("OUTPUT") && signature.dialect == Dialect.ACE;
    return new Rule.Part(rels, links, hook(part, "LTOP", renews), hook(part, "INDEX", renews));
  }

  private int hook(int part, String name, boolean evenIfSilent) {
    int node = get(part, name);
    return node == Dag.ABSENT || (!evenIfSilent && saysNothing(types.feature(name), node))
        ? -1
        : number(node);
  }

  private Link link(int item, boolean individual, String left, String right) {
    if (get(item, left) == Dag.ABSENT || get(item, right) == Dag.ABSENT) {
      throw definition.fault("a constraint needs the features " + left + " and " + right);
    }
    String relation = name(item);
    for (OutputSplitter.Mention mention : mentions) {
      if (mention.value() instanceof Term.Type type && at(mention) == item) {
        relation = sort(type).name();
      }
    }
    return new Link(individual, relation, number(get(item, left)), number(get(item, right)));
  }

  private boolean saysNothing(int feature, int node) {
    return uses[node] == 1
        && dag.type(node) == types.valueType(feature)
        && IntStream.range(0, dag.arity(node))
            .allMatch(arc -> saysNothing(dag.feature(node, arc), dag.value(node, arc)));
  }

  private int number(int node) {
    return number(node, false);
  }

  private int number(int node, boolean isPredicate) {
    Integer known = numbers.get(node);
    if (known != null) {
      return known;
    }
    int[] arcs =
        IntStream.range(0, dag.arity(node))
            .filter(
                arc ->
                    dag.feature(node, arc) == signature.predicateFeature
                        || !saysNothing(dag.feature(node, arc), dag.value(node, arc)))
            .toArray();
    int[] features = Arrays.stream(arcs).map(arc -> dag.feature(node, arc)).toArray();
    int[] targets =
        Arrays.stream(arcs)
            .map(
                arc ->
                    number(
                        dag.value(node, arc), dag.feature(node, arc) == signature.predicateFeature))
            .toArray();
    Sort sort = signature.type(dag.type(node));
    PredicatePattern regex = null;
    if (isPredicate && sort.isString() && sort.name().startsWith("~")) {
      regex = regex(sort.name().substring(1));
      sort = signature.valueType(signature.predicateFeature);
    } else if (isPredicate && sort.isString() && signature.dialect == Dialect.LOGON) {
      sort = signature.predicate(sort.name());
    }
    numbers.put(node, nodes.size());
    nodes.add(new Rule.Node(sort, regex, features, targets));
    return nodes.size() - 1;
  }

  private PredicatePattern regex(String text) {
    try {
      return signature.pattern(text);
    } catch (PatternSyntaxException e) {
      throw definition.fault(
          "the regular expression " + text + " is broken: " + e.getDescription());
    }
  }

  private List<Rule.Edit> edits() {
    Map<Integer, Rule.Edit> edits = new LinkedHashMap<>();
    for (OutputSplitter.Mention mention : mentions) {
      Integer node = numbers.get(at(mention));
      Term value = mention.value();
      if (node != null && value != null) {
        edits.put(
            node,
            new Rule.Edit(
                node,
                value instanceof Term.Text text
                    ? Sort.string(text.value())
                    : sort((Term.Type) value)));
      } else if (node != null && signature.isVariable(nodes.get(node).sort)) {
        edits.putIfAbsent(node, new Rule.Edit(node, null));
      }
    }
    return List.copyOf(edits.values());
  }

  private Sort sort(Term.Type type) {
    Sort sort = signature.type(type.name());
    if (sort == null) {
      throw definition.fault("the type " + type.name() + " is not defined");
    }
    return sort;
  }
}
