package dev.wataru.hpsg.mrs;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Span;
import dev.wataru.semantics.Vpm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the MRS off a sign and maps its variables through the grammar's VPM. Thread-safe. */
public final class MrsReader {
  private static final Comparator<String> ROLE_ORDER =
      Comparator.<String, Boolean>comparing(role -> role.equals("BODY"))
          .thenComparing(role -> role);

  private final TypeSystem types;
  private final Geometry at;
  private final Config config;
  private final @Nullable Vpm vpm;
  private final Map<String, int[]> propertyPaths = new LinkedHashMap<>();
  private final int[] hook;
  private final Set<Integer> hidden = new HashSet<>();
  private final int variableType;
  private final boolean stripsPredicates;
  private final Map<Integer, int[]> rolesByType = new ConcurrentHashMap<>();
  private final Map<List<Integer>, Vpm.Variable> variables = new ConcurrentHashMap<>();

  public MrsReader(Grammar grammar) {
    types = grammar.types();
    at = grammar.geometry();
    config = grammar.config();
    vpm = grammar.companions().vpm().map(read -> read.with(this::subsumes)).orElse(null);
    if (vpm != null) {
      for (String path : vpm.internalProperties()) {
        propertyPaths.put(path, types.path(List.of(path.split("\\."))));
      }
    }
    hook = at.path("hook-path", "HOOK");
    Arrays.stream(at.path("mrs-deleted-roles", "")).forEach(hidden::add);
    Stream.of("PRED", "LBL", "CARG").map(types::feature).forEach(hidden::add);
    variableType = Math.max(TypeSystem.TOP, types.type(config.word("semarg-type", "semarg")));
    stripsPredicates = config.has("semantic-interface-2016");
  }

  private boolean subsumes(String general, String specific) {
    int upper = types.type(general);
    int lower = types.type(specific);
    return upper == TypeSystem.NONE || lower == TypeSystem.NONE
        ? general.equalsIgnoreCase(specific)
        : types.subsumes(upper, lower);
  }

  /** The MRS of a sign. */
  public Mrs read(Dag sign, Strings strings) {
    return new Reading(sign, strings).mrs();
  }

  private int[] roles(int relationType) {
    return rolesByType.computeIfAbsent(
        relationType,
        type ->
            Arrays.stream(types.featuresOf(type))
                .filter(feature -> !hidden.contains(feature))
                .boxed()
                .sorted(Comparator.comparing(types::featureName, ROLE_ORDER))
                .mapToInt(feature -> feature)
                .toArray());
  }

  /** The outside form of a variable with this type, followed by these types of its properties. */
  private Vpm.Variable external(List<Integer> key) {
    Map<String, String> properties = new LinkedHashMap<>();
    int next = 1;
    for (String path : propertyPaths.keySet()) {
      int type = key.get(next++);
      if (type != TypeSystem.NONE) {
        properties.put(path, types.name(type));
      }
    }
    String sort = types.name(key.get(0));
    return vpm == null ? new Vpm.Variable(sort, properties) : vpm.forward(sort, properties);
  }

  /** One sign being read. */
  private final class Reading {
    private final Dag dag;
    private final Strings strings;
    private final Map<Integer, String> names = new HashMap<>();
    private final Map<String, Map<String, String>> properties = new LinkedHashMap<>();
    private int serial;

    Reading(Dag dag, Strings strings) {
      this.dag = dag;
      this.strings = strings;
    }

    Mrs mrs() {
      int mrs = dag.get(at.semantics);
      List<Constraint> hcons = new ArrayList<>();
      boolean invents = !config.has("invent-ltop") || config.enabled("invent-ltop");
      String invented = invents ? "h" + serial++ : null;
      String top = variable(dag.get(mrs, hook), types.feature("LTOP"));
      String index = variable(dag.get(mrs, hook), types.feature("INDEX"));
      if (invented != null && top != null) {
        hcons.add(new Constraint(invented, "qeq", top));
        top = invented;
      }
      List<Ep> rels = new ArrayList<>();
      for (int relation : list(mrs, "mrs-rels-list", "RELS")) {
        rels.add(predication(relation));
      }
      constraints(list(mrs, "mrs-hcons-list", "HCONS"), "HARG", "LARG", hcons);
      List<Constraint> icons = new ArrayList<>();
      if (config.enabled("enable-icons")) {
        constraints(
            list(mrs, "mrs-icons-list", "ICONS"),
            config.word("icons-left", "IC-LEFT"),
            config.word("icons-right", "IC-RIGHT"),
            icons);
      }
      return new Mrs(top, index, rels, hcons, icons, properties);
    }

    private int[] list(int mrs, String key, String otherwise) {
      return at.lists.present(dag, dag.get(mrs, at.path(key, otherwise)));
    }

    private void constraints(int[] nodes, String left, String right, List<Constraint> into) {
      for (int node : nodes) {
        String first = variable(node, types.feature(left));
        String second = variable(node, types.feature(right));
        if (first != null && second != null) {
          into.add(new Constraint(first, types.name(dag.type(node), strings), second));
        }
      }
    }

    private Ep predication(int relation) {
      int type = dag.typeAt(types, relation, new int[] {at.predicate});
      String predicate = types.name(type == TypeSystem.NONE ? dag.type(relation) : type, strings);
      String label = variable(relation, types.feature("LBL"));
      Map<String, String> args = new LinkedHashMap<>();
      for (int role : roles(dag.type(relation))) {
        String value = variable(relation, role);
        if (value != null) {
          args.put(types.featureName(role), value);
        }
      }
      return new Ep(
          stripsPredicates ? Predicates.strip(predicate) : predicate,
          label == null ? "h" + serial++ : label,
          args,
          text(relation, "CARG"),
          span(text(relation, "CFROM"), text(relation, "CTO")));
    }

    private @Nullable String text(int node, String feature) {
      int value = dag.get(node, types.feature(feature));
      return value != Dag.ABSENT && types.isString(dag.type(value))
          ? strings.value(dag.type(value))
          : null;
    }

    private @Nullable Span span(@Nullable String from, @Nullable String to) {
      try {
        return from == null || to == null || from.startsWith("-")
            ? null
            : new Span(Integer.parseInt(from), Integer.parseInt(to));
      } catch (NumberFormatException notOffsets) {
        return null;
      }
    }

    /** The variable that is a feature's value; null if the value cannot be a variable. */
    private @Nullable String variable(int holder, int feature) {
      if (holder == Dag.ABSENT) {
        return null;
      }
      int node = dag.get(holder, feature);
      String known = names.get(node);
      int type = dag.typeAt(types, holder, new int[] {feature});
      if (known != null
          || type == TypeSystem.NONE
          || types.isString(type)
          || types.glb(type, variableType) == TypeSystem.NONE) {
        return known;
      }
      List<Integer> key = new ArrayList<>(1 + propertyPaths.size());
      key.add(type);
      Dag owner = node == Dag.ABSENT ? types.constraint(type) : dag;
      for (int[] path : propertyPaths.values()) {
        int value = owner.typeAt(types, node == Dag.ABSENT ? owner.root() : node, path);
        key.add(types.isString(value) ? types.stringType() : value);
      }
      Vpm.Variable variable = variables.computeIfAbsent(key, MrsReader.this::external);
      String name = variable.sort() + serial++;
      properties.put(name, variable.properties());
      if (node != Dag.ABSENT) {
        names.put(node, name);
      }
      return name;
    }
  }
}
