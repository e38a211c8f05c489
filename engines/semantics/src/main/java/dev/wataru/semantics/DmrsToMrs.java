package dev.wataru.semantics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** DMRS to MRS: each node gets a variable, and each group of nodes joined by EQ links a label. */
final class DmrsToMrs {
  private final Dmrs dmrs;
  private final Partition<Integer> scopes = new Partition<>();
  private final Map<Integer, Integer> restrictions = new HashMap<>();
  private final Map<Integer, String> labels = new HashMap<>();
  private final Map<Integer, String> variables = new HashMap<>();
  private final Map<String, Map<String, String>> properties = new LinkedHashMap<>();
  private final List<Constraint> hcons = new ArrayList<>();
  private int count;

  private DmrsToMrs(Dmrs dmrs) {
    this.dmrs = dmrs;
    for (Dmrs.Link link : dmrs.links()) {
      if (link.post() == Dmrs.Post.EQ) {
        scopes.join(link.from(), link.to());
      }
      if (link.role().equals("RSTR")) {
        restrictions.put(link.from(), link.to());
      }
    }
  }

  static Mrs convert(Dmrs dmrs) {
    return new DmrsToMrs(dmrs).mrs();
  }

  private Mrs mrs() {
    String top = dmrs.top() == null ? null : hole(dmrs.top());
    String index = dmrs.index() == null ? null : variable(dmrs.index());
    Map<Integer, List<Dmrs.Link>> links =
        dmrs.links().stream()
            .filter(link -> !link.role().equals(Dmrs.BARE_ROLE))
            .collect(Collectors.groupingBy(Dmrs.Link::from));
    List<Ep> rels = new ArrayList<>();
    dmrs.nodes().forEach((id, node) -> rels.add(ep(id, node, links.getOrDefault(id, List.of()))));
    return new Mrs(top, index, rels, hcons, List.of(), properties, dmrs.span(), dmrs.surface());
  }

  private Ep ep(int id, Node node, List<Dmrs.Link> links) {
    String label = label(id);
    Map<String, String> args = new LinkedHashMap<>();
    args.put("ARG0", variable(id));
    for (Dmrs.Link link : links) {
      args.put(
          link.role(),
          switch (link.post()) {
            case EQ, NEQ -> variable(link.to());
            case H -> hole(link.to());
            case HEQ -> label(link.to());
          });
    }
    if (restrictions.containsKey(id)) {
      args.computeIfAbsent("BODY", role -> fresh("h"));
    }
    return new Ep(node.predicate(), label, args, node.carg(), node.span(), node.surface());
  }

  /** A node's own variable or, for a quantifier, that of its restriction. */
  private String variable(int id) {
    return variables.computeIfAbsent(
        restrictions.getOrDefault(id, id),
        owner -> {
          Node node = Objects.requireNonNull(dmrs.nodes().get(owner));
          String variable = fresh(Objects.requireNonNullElse(node.sort(), "u"));
          properties.put(variable, node.properties());
          return variable;
        });
  }

  private String label(int id) {
    return labels.computeIfAbsent(scopes.find(id), scope -> fresh("h"));
  }

  private String hole(int id) {
    String hole = fresh("h");
    hcons.add(new Constraint(hole, "qeq", label(id)));
    return hole;
  }

  private String fresh(String sort) {
    return sort + count++;
  }
}
