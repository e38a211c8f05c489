package dev.wataru.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A compiled transfer rule (Oepen 2008): a small graph of numbered nodes, and the places in it at
 * which the four parts of the rule lie.
 *
 * @param origin the file and line of a written rule
 * @param order rules apply in rising order
 * @param block why a branch that this rule matches is given up; null for a rule that rewrites
 * @param partial why a result of this back-off rule is only partial; null for any other rule
 * @param absorbs whether the words that it deletes are said in another way
 * @param odds null for a written rule
 * @param written how many of the nodes say something; those after them follow from their types
 * @param equal nodes whose match must have exactly their type
 * @param subsume nodes whose match must be at least as specific
 */
record Rule(
    String name,
    String origin,
    int order,
    boolean optional,
    @Nullable String block,
    @Nullable String partial,
    boolean absorbs,
    @Nullable Odds odds,
    List<Node> nodes,
    int written,
    Part input,
    Part context,
    Part filter,
    Part output,
    List<Integer> equal,
    List<Integer> subsume,
    List<Edit> edits) {

  /** A node with its arcs. A predicate given as a regular expression has the most general sort. */
  static final class Node {
    final Sort sort;
    final @Nullable PredicatePattern regex;
    final int[] features;
    final int[] targets;

    Node(Sort sort, @Nullable PredicatePattern regex, int[] features, int[] targets) {
      this.sort = sort;
      this.regex = regex;
      this.features = features;
      this.targets = targets;
    }

    /** Whether this node, as a rule's predicate, may match that of a draft. */
    boolean accepts(Sort predicate, Signature signature) {
      if (regex != null) {
        return regex.matches(predicate);
      }
      return sort.isString() ? sort.sameAs(predicate) : signature.meet(sort, predicate) != null;
    }

    /** The node under a feature, or -1. */
    int get(int feature) {
      int at = Value.indexOf(features, feature);
      return at < 0 ? -1 : targets[at];
    }
  }

  /** A partial MRS, as node numbers. The top and the index are -1 where it says nothing of them. */
  record Part(List<Integer> rels, List<Draft.Link> links, int top, int index) {}

  /**
   * What the rule's own text says of a node of the output. It is forced on the result after
   * matching, so it may contradict the input.
   *
   * @param sort null if the text only mentions the node
   */
  record Edit(int node, @Nullable Sort sort) {}

  /** A learned rule's evidence, and what it costs a branch to take the rule or to pass it by. */
  record Odds(Evidence evidence, double take, double pass) {}

  Rule named(String other) {
    return with(other, order, odds, nodes, edits);
  }

  Rule at(int place) {
    return with(name, place, odds, nodes, edits);
  }

  Rule learned(String other, Odds its) {
    return with(other, order, its, nodes, edits);
  }

  Rule filled(List<Node> otherNodes, List<Edit> otherEdits) {
    return with(name, order, odds, otherNodes, otherEdits);
  }

  private Rule with(
      String newName, int newOrder, @Nullable Odds newOdds, List<Node> graph, List<Edit> changes) {
    return new Rule(
        newName,
        newOdds == null ? origin : "",
        newOrder,
        optional || newOdds != null,
        block,
        partial,
        absorbs,
        newOdds,
        graph,
        written,
        input,
        context,
        filter,
        output,
        equal,
        subsume,
        changes);
  }

  /** The predications that must be found: those of the input, then those of the context. */
  List<Integer> required() {
    List<Integer> rels = new ArrayList<>(input.rels());
    rels.addAll(context.rels());
    return rels;
  }

  /** The predicates that the input asks for by name, type or pattern, and does not pass on. */
  List<Node> removed(Signature signature) {
    return input.rels().stream()
        .filter(
            rel ->
                block == null
                    && output.rels().stream().noneMatch(out -> passesOn(rel, out, signature)))
        .map(rel -> predicate(rel, signature))
        .filter(wanted -> wanted.regex != null || signature.isAnchor(wanted.sort))
        .toList();
  }

  /** The predicates that the output spells out in full. */
  List<Sort> introduced(Signature signature) {
    List<Sort> predicates = new ArrayList<>();
    for (int rel : output.rels()) {
      int node = nodes.get(rel).get(signature.predicateFeature);
      Sort sort = Objects.requireNonNullElse(forced(node), nodes.get(node).sort);
      if (!sort.name().contains("${")
          && input.rels().stream().noneMatch(in -> passesOn(in, rel, signature))) {
        predicates.add(sort.isString() ? signature.predicate(sort.name()) : sort);
      }
    }
    return predicates;
  }

  /** Whether a predication of the output takes its predicate from one of the input, unchanged. */
  boolean passesOn(int in, int out, Signature signature) {
    int predicate = nodes.get(in).get(signature.predicateFeature);
    return predicate == nodes.get(out).get(signature.predicateFeature) && forced(predicate) == null;
  }

  private @Nullable Sort forced(int node) {
    for (Edit edit : edits) {
      if (edit.node() == node) {
        return edit.sort();
      }
    }
    return null;
  }

  /** The node of a predication's predicate. */
  Node predicate(int rel, Signature signature) {
    return nodes.get(nodes.get(rel).get(signature.predicateFeature));
  }
}
