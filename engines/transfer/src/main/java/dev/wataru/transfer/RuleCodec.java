package dev.wataru.transfer;

import dev.wataru.transfer.Draft.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a rule: a version, the hashes of the words that it needs, the name of its
 * grammar, and its graph. Types and features are the numbers of that grammar's {@link Signature}. A
 * value that says nothing is left out, and put back when the rule is read.
 */
final class RuleCodec {
  private static final int VERSION = 3;
  private static final String WHAT = "a stored transfer rule";
  private static final int HASHES = 1 << 20;
  private static final int STRING = -1;
  private static final int REGEX = -2;

  private final String grammar;
  private final Signature signature;

  RuleCodec(String grammar, Signature signature) {
    this.grammar = grammar;
    this.signature = signature;
  }

  /** Encodes a rule in which the properties that say nothing have no nodes. */
  byte[] encode(Rule rule) {
    Bytes.Writer out = new Bytes.Writer();
    out.number(VERSION);
    out.numbers(
        rule.required().stream()
            .map(rel -> rule.predicate(rel, signature).sort)
            .filter(word -> word.isString() && rule.odds() != null)
            .mapToInt(RuleCodec::hash)
            .distinct()
            .toArray());
    out.text(grammar);
    out.text(rule.name());
    out.text(rule.origin());
    out.number(rule.order());
    out.flag(rule.optional());
    out.optionalText(rule.block());
    out.optionalText(rule.partial());
    out.flag(rule.absorbs());
    write(rule.odds(), out);
    out.list(
        rule.nodes(),
        node -> {
          if (node.regex == null) {
            write(node.sort, out);
          } else {
            out.number(REGEX);
            out.text(node.regex.text());
          }
          out.numbers(node.features);
          Arrays.stream(node.targets).forEach(out::number);
        });
    for (Rule.Part part : List.of(rule.input(), rule.context(), rule.filter(), rule.output())) {
      out.list(part.rels(), out::number);
      out.list(
          part.links(),
          link -> {
            out.flag(link.individual());
            out.text(link.relation());
            out.number(link.left());
            out.number(link.right());
          });
      out.number(part.top());
      out.number(part.index());
    }
    out.list(rule.equal(), out::number);
    out.list(rule.subsume(), out::number);
    out.list(
        rule.edits(),
        edit -> {
          out.number(edit.node());
          out.flag(edit.sort() != null);
          if (edit.sort() != null) {
            write(edit.sort(), out);
          }
        });
    return out.toByteArray();
  }

  /** A short hash of a predicate. A collision only makes a rule be read in vain. */
  static int hash(Sort predicate) {
    return (int) (Value.mix(predicate.name().hashCode()) & (HASHES - 1));
  }

  /**
   * The hashes of the string predicates without which a learned rule cannot apply; none for a
   * written one.
   */
  static int[] needs(byte[] bytes) {
    return new Bytes.Reader(bytes, WHAT, VERSION).numbers(HASHES);
  }

  static String name(byte[] bytes) {
    Bytes.Reader in = new Bytes.Reader(bytes, WHAT, VERSION);
    in.numbers(HASHES);
    in.text();
    return in.text();
  }

  private static void write(Rule.@Nullable Odds odds, Bytes.Writer out) {
    out.flag(odds != null);
    if (odds != null) {
      Evidence evidence = odds.evidence();
      out.real(evidence.weight());
      out.text(evidence.method());
      out.number(evidence.count());
      out.number(evidence.sourceCount());
      out.list(evidence.examples(), out::text);
      out.real(odds.take());
      out.real(odds.pass());
    }
  }

  private static Rule.Odds odds(Bytes.Reader in) {
    return new Rule.Odds(
        new Evidence(in.real(), in.text(), in.number(), in.number(), in.list(in::text)),
        in.real(),
        in.real());
  }

  private static void write(Sort sort, Bytes.Writer out) {
    out.number(sort.isString() ? STRING : sort.id());
    if (sort.isString()) {
      out.text(sort.name());
    }
  }

  /** The rule with all its properties, or nothing if it belongs to another grammar. */
  Optional<Rule> decode(byte[] bytes) {
    Bytes.Reader in = new Bytes.Reader(bytes, WHAT, VERSION);
    in.numbers(HASHES);
    if (!in.text().equals(grammar)) {
      return Optional.empty();
    }
    String name = in.text();
    String origin = in.text();
    int order = in.number();
    boolean optional = in.flag();
    String block = in.optionalText();
    String partial = in.optionalText();
    boolean absorbs = in.flag();
    Rule.Odds odds = in.flag() ? odds(in) : null;
    int size = in.count();
    List<Rule.Node> nodes = new ArrayList<>();
    for (int n = 0; n < size; n++) {
      nodes.add(node(in, size));
    }
    for (int n = 0; n < size; n++) {
      nodes.set(n, complete(nodes.get(n), nodes));
    }
    Supplier<Integer> node = () -> in.number(0, size);
    Supplier<Rule.Part> part =
        () ->
            new Rule.Part(
                in.list(node),
                in.list(() -> new Link(in.flag(), in.text(), node.get(), node.get())),
                in.number(-1, size),
                in.number(-1, size));
    Rule rule =
        new Rule(
            name,
            origin,
            order,
            optional,
            block,
            partial,
            absorbs,
            odds,
            nodes,
            size,
            part.get(),
            part.get(),
            part.get(),
            part.get(),
            in.list(node),
            in.list(node),
            in.list(
                () ->
                    new Rule.Edit(
                        node.get(),
                        in.flag() ? sort(in.number(STRING, signature.types.count()), in) : null)));
    for (Rule.Part each : List.of(rule.input(), rule.context(), rule.filter(), rule.output())) {
      if (each.rels().stream()
          .anyMatch(rel -> nodes.get(rel).get(signature.predicateFeature) < 0)) {
        throw in.damaged();
      }
    }
    return Optional.of(rule);
  }

  private Rule.Node node(Bytes.Reader in, int size) {
    int code = in.number(REGEX, signature.types.count());
    PredicatePattern regex;
    try {
      regex = code == REGEX ? signature.pattern(in.text()) : null;
    } catch (PatternSyntaxException e) {
      throw in.damaged();
    }
    Sort sort = code == REGEX ? signature.valueType(signature.predicateFeature) : sort(code, in);
    int[] features = in.numbers(signature.types.featureCount());
    int[] targets = new int[features.length];
    Arrays.setAll(targets, i -> in.number(0, size));
    return new Rule.Node(sort, regex, features, targets);
  }

  private Sort sort(int code, Bytes.Reader in) {
    return code == STRING ? Sort.string(in.text()) : signature.type(code);
  }

  /** Puts back the features that were left out. */
  private Rule.Node complete(Rule.Node node, List<Rule.Node> nodes) {
    if (node.sort.isString()) {
      return node;
    }
    int[] features = signature.types.featuresOf(node.sort.id());
    int[] targets = new int[features.length];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = node.get(features[i]);
      if (targets[i] < 0) {
        nodes.add(
            complete(
                new Rule.Node(signature.valueType(features[i]), null, new int[0], new int[0]),
                nodes));
        targets[i] = nodes.size() - 1;
      }
    }
    return new Rule.Node(node.sort, node.regex, features, targets);
  }
}
