package dev.wataru.transfer;

import dev.wataru.transfer.Draft.Link;
import dev.wataru.transfer.Draft.Rel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/** A rule unified with the predications and constraints that it is aligned with, and its result. */
final class Application {
  final Rule rule;
  private final Signature signature;
  private final Draft draft;
  private final int[] relAt;
  private final int[] linkAt;
  private final Cell[] nodes;
  private final @Nullable Cell[] variables;

  /** The predications that the result has in place of the input's. */
  private final List<Rel> made = new ArrayList<>();

  Application(Rule rule, Signature signature, Draft draft, int[] relAt, int[] linkAt) {
    this.rule = rule;
    this.signature = signature;
    this.draft = draft;
    this.relAt = relAt;
    this.linkAt = linkAt;
    variables = new Cell[draft.variables.length];
    nodes = new Cell[rule.nodes().size()];
    for (int n = 0; n < nodes.length; n++) {
      nodes[n] = new Cell(rule.nodes().get(n).sort, rule.nodes().get(n).features);
    }
    for (int n = 0; n < nodes.length; n++) {
      int[] targets = rule.nodes().get(n).targets;
      for (int i = 0; i < targets.length; i++) {
        nodes[n].values[i] = nodes[targets[i]];
      }
    }
  }

  /** Unifies the given patterns with what they are aligned with, and tests the rule's flags. */
  boolean unify(int[] rels, Link[] links) {
    for (int i = 0; i < relAt.length; i++) {
      if (!nodes[rels[i]].unifyInto(cell(draft.rels[relAt[i]]), signature)) {
        return false;
      }
    }
    for (Rule.Part part : List.of(rule.input(), rule.context())) {
      if (!bind(part.top(), draft.top) || !bind(part.index(), draft.index)) {
        return false;
      }
    }
    for (int i = 0; i < linkAt.length; i++) {
      Link link = draft.links[linkAt[i]];
      if (!bind(links[i].left(), link.left()) || !bind(links[i].right(), link.right())) {
        return false;
      }
    }
    return keepsVariablesApart() && meetsFlags(rels);
  }

  private Cell cell(Rel rel) {
    Cell cell = new Cell(rel.type, rel.roles);
    for (int i = 0; i < rel.roles.length; i++) {
      cell.values[i] =
          rel.arguments[i] < 0 ? Cell.of(new Value(rel.constants[i])) : variable(rel.arguments[i]);
    }
    return cell;
  }

  private Cell variable(int number) {
    Cell cell = variables[number];
    if (cell == null) {
      cell = Cell.of(draft.variables[number]);
      variables[number] = cell;
    }
    return cell;
  }

  private boolean bind(int node, int variable) {
    return node < 0 || variable < 0 || nodes[node].unifyInto(variable(variable), signature);
  }

  /** No two variables may be merged, except the two ends of a qeq. */
  private boolean keepsVariablesApart() {
    for (int v = 0; v < variables.length; v++) {
      if (variables[v] != null) {
        Cell cell = variable(v).find();
        if (cell.variable < 0) {
          cell.variable = v;
        } else if (!signature.bridgesQeqs || !draft.areQeq(cell.variable, v)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean meetsFlags(int[] rels) {
    for (int node : rule.equal()) {
      if (!isMatched(node, rels) || !nodes[node].original.sameAs(nodes[node].find().original)) {
        return false;
      }
    }
    for (int node : rule.subsume()) {
      if (!isMatched(node, rels)
          || !signature.subsumes(nodes[node].original, nodes[node].find().original)) {
        return false;
      }
    }
    return true;
  }

  /** A pattern's role may be missing from its predication, unless its value bears a flag. */
  private boolean isMatched(int node, int[] rels) {
    for (int i = 0; i < relAt.length; i++) {
      Cell merged = nodes[rels[i]].find();
      for (int role = draft.rels[relAt[i]].roles.length; role < merged.values.length; role++) {
        if (merged.values[role].find() == nodes[node].find()) {
          return false;
        }
      }
    }
    return nodes[node].touched;
  }

  /** The draft with the input replaced by the output. To be called once. */
  Draft result() {
    markAbsentArguments();
    for (Rule.Edit edit : rule.edits()) {
      if (edit.sort() != null && signature.isVariable(edit.sort())) {
        impose(signature.constraint(edit.sort()), nodes[edit.node()].find());
      }
    }
    rule.edits().forEach(this::edit);
    List<Value> values = new ArrayList<>(Arrays.asList(draft.variables));
    int[] renamed = new int[variables.length];
    Arrays.setAll(renamed, v -> v);
    Map<Cell, Integer> numbers = new IdentityHashMap<>();
    ToIntFunction<Cell> numbering =
        cell -> numbers.computeIfAbsent(cell.find(), found -> number(found, values, renamed));

    Rule.Part output = rule.output();
    for (int node : output.rels()) {
      made.add(signature.rel(nodes[node].find(), numbering, origins(node)));
    }
    List<Link> added = new ArrayList<>();
    for (Link link : output.links()) {
      added.add(
          new Link(
              link.individual(),
              link.relation(),
              numbering.applyAsInt(nodes[link.left()]),
              numbering.applyAsInt(nodes[link.right()])));
    }
    int top = output.top() < 0 ? draft.top : numbering.applyAsInt(nodes[output.top()]);
    int index = output.index() < 0 ? draft.index : numbering.applyAsInt(nodes[output.index()]);

    List<Rel> rels = new ArrayList<>(draft.rels.length + made.size());
    for (int i = 0; i < draft.rels.length; i++) {
      if (!isConsumed(relAt, i, rule.input().rels().size())) {
        rels.add(rename(draft.rels[i], renamed));
      }
    }
    rels.addAll(made);
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < draft.links.length; i++) {
      Link link = draft.links[i];
      if (!isConsumed(linkAt, i, rule.input().links().size())) {
        links.add(
            new Link(
                link.individual(), link.relation(), renamed[link.left()], renamed[link.right()]));
      }
    }
    links.addAll(added);
    return new Draft(
        rels.toArray(Rel[]::new),
        links.toArray(Link[]::new),
        values.toArray(Value[]::new),
        rename(top, renamed),
        rename(index, renamed));
  }

  /** What {@link #result} did. */
  Firing firing() {
    List<String> consumed = new ArrayList<>();
    BitSet sources = new BitSet();
    made.forEach(rel -> sources.or(rel.origins));
    for (int i = 0; i < rule.input().rels().size(); i++) {
      consumed.add(signature.spelling(draft.rels[relAt[i]].predicate));
      sources.or(draft.rels[relAt[i]].origins);
    }
    Rule.Odds odds = rule.odds();
    return new Firing(
        rule.name(),
        rule.origin(),
        sources,
        consumed,
        made.stream().map(rel -> signature.spelling(rel.predicate)).toList(),
        odds == null ? null : odds.evidence(),
        rule.partial());
  }

  /** The origins of the input, if the rule vouches that they are said though it deletes them. */
  BitSet absorbed() {
    BitSet origins = new BitSet();
    for (int i = 0; rule.absorbs() && i < rule.input().rels().size(); i++) {
      origins.or(draft.rels[relAt[i]].origins);
    }
    made.forEach(rel -> origins.andNot(rel.origins));
    return origins;
  }

  private static boolean isConsumed(int[] alignment, int position, int inputs) {
    int at = Value.indexOf(alignment, position);
    return at >= 0 && at < inputs;
  }

  private void markAbsentArguments() {
    for (int node = rule.written(); node < nodes.length; node++) {
      nodes[node].absent = signature.isOmissible(nodes[node].sort);
    }
    for (int rel : rule.required()) {
      for (int argument : rule.nodes().get(rel).targets) {
        nodes[argument].absent = !nodes[argument].touched;
      }
    }
  }

  private void edit(Rule.Edit edit) {
    Cell cell = nodes[edit.node()].find();
    cell.absent = false;
    Sort sort = edit.sort();
    if (sort == null) {
      return;
    }
    if (signature.dialect == Dialect.ACE) {
      cell.sort = sort;
    } else if (sort.isString()) {
      cell.sort = sort.name().contains("${") ? Sort.string(substitute(sort.name())) : sort;
    } else if (sort.name().equals("+upcase+") && cell.sort.isString()) {
      cell.sort = Sort.string(cell.sort.name().toUpperCase(Locale.ROOT));
    } else if (sort.name().equals("+downcase+") && cell.sort.isString()) {
      cell.sort = Sort.string(cell.sort.name().toLowerCase(Locale.ROOT));
    } else {
      cell.sort = sort;
    }
  }

  /** Replaces {@code ${1}} and so on by the groups of the rule's first regular expression. */
  private String substitute(String template) {
    List<Integer> required = rule.required();
    for (int i = 0; i < required.size(); i++) {
      PredicatePattern regex = rule.predicate(required.get(i), signature).regex;
      MatchResult match = regex == null ? null : regex.find(draft.rels[relAt[i]].predicate);
      if (match != null) {
        String text = template;
        for (int group = 0; group <= match.groupCount(); group++) {
          text = text.replace("${" + group + "}", Objects.toString(match.group(group), ""));
        }
        return text;
      }
    }
    return template;
  }

  /**
   * Gives a node the properties of a constraint, which wins where the two disagree; in ACE, always.
   */
  private void impose(Value constraint, Cell cell) {
    for (int i = 0; i < constraint.features.length; i++) {
      Cell property = cell.get(constraint.features[i]);
      Value wanted = constraint.values[i];
      if (property == null) {
        cell.add(constraint.features[i], Cell.of(wanted));
      } else {
        Sort meet =
            signature.dialect == Dialect.ACE ? null : signature.meet(property.sort, wanted.sort);
        property.sort = meet == null ? wanted.sort : meet;
        impose(wanted, property);
      }
    }
  }

  /** Stores a variable of the output, in place of the old ones that it stands for. */
  private int number(Cell cell, List<Value> values, int[] renamed) {
    if (cell.variable < 0) {
      values.add(cell.freeze());
      return values.size() - 1;
    }
    values.set(cell.variable, cell.freeze());
    for (int v = cell.variable + 1; v < variables.length; v++) {
      if (variables[v] != null && variable(v).find() == cell) {
        renamed[v] = cell.variable;
      }
    }
    return cell.variable;
  }

  private static int rename(int variable, int[] renamed) {
    return variable < 0 || variable >= renamed.length ? variable : renamed[variable];
  }

  private static Rel rename(Rel rel, int[] renamed) {
    for (int argument : rel.arguments) {
      if (rename(argument, renamed) != argument) {
        int[] arguments = Arrays.stream(rel.arguments).map(v -> rename(v, renamed)).toArray();
        return new Rel(rel.type, rel.predicate, rel.roles, arguments, rel.constants, rel.origins);
      }
    }
    return rel;
  }

  /**
   * An output predication that only passes on an input's predicate stems from that input alone. Any
   * other stems from all the inputs that are not passed on.
   */
  private BitSet origins(int output) {
    BitSet origins = new BitSet();
    List<Integer> inputs = rule.input().rels();
    for (int i = 0; i < inputs.size(); i++) {
      int input = inputs.get(i);
      if (rule.passesOn(input, output, signature)) {
        return draft.rels[relAt[i]].origins;
      }
      if (rule.output().rels().stream()
          .noneMatch(other -> rule.passesOn(input, other, signature))) {
        origins.or(draft.rels[relAt[i]].origins);
      }
    }
    return origins;
  }
}
