package dev.wataru.semantics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A semantic interface (SEM-I): the variables, properties, roles and predicates that a grammar
 * shows to the outside. Predicates are held as {@link Predicates#normalize} spells them, roles and
 * property names in upper case, and all else in lower case. Immutable.
 */
public final class Semi {
  /** One argument of a synopsis, with the properties that its value must be compatible with. */
  public record Role(String name, String sort, boolean optional, Map<String, String> properties) {}

  /** One list of arguments that a predicate can take. */
  public record Synopsis(List<Role> roles) {
    /** The role of this name, if the synopsis has it. */
    public Optional<Role> role(String name) {
      return roles.stream().filter(role -> role.name().equals(name)).findFirst();
    }
  }

  private final Hierarchy variables;
  private final Hierarchy values;
  private final Hierarchy predicates;
  private final Map<String, Map<String, String>> variableProperties;
  private final Map<String, String> roles;
  private final Map<String, List<Synopsis>> synopses;

  private Semi(SemiReader reader) {
    variables = reader.hierarchy(reader.variables);
    values = reader.hierarchy(reader.values);
    predicates = reader.hierarchy(reader.predicates);
    variableProperties = reader.variableProperties;
    roles = Collections.unmodifiableMap(reader.roles);
    synopses = reader.synopses;
  }

  /** Reads a {@code .smi} file and those it includes. */
  public static Semi read(Path file, TextSource source) {
    return read(List.of(file), source);
  }

  /** Reads several files as one. Later parents replace earlier ones, while synopses add up. */
  public static Semi read(List<Path> files, TextSource source) {
    SemiReader reader = new SemiReader(source);
    files.forEach(reader::read);
    return new Semi(reader);
  }

  /** The hierarchy of variable sorts. */
  public Hierarchy variables() {
    return variables;
  }

  /** The hierarchy of property values. */
  public Hierarchy values() {
    return values;
  }

  /** The hierarchy of normalized predicates. */
  public Hierarchy predicates() {
    return predicates;
  }

  /** The most general sort that each role takes. */
  public Map<String, String> roles() {
    return roles;
  }

  /** The properties that a sort declares or inherits, each with its most general value. */
  public Map<String, String> propertiesOf(String sort) {
    Map<String, String> all = new LinkedHashMap<>(variableProperties.getOrDefault(sort, Map.of()));
    for (String ancestor : variables.ancestors(sort)) {
      variableProperties.getOrDefault(ancestor, Map.of()).forEach(all::putIfAbsent);
    }
    return all;
  }

  /** Whether the SEM-I has a predicate, however it is spelt. */
  public boolean contains(String predicate) {
    return predicates.contains(Predicates.normalize(predicate));
  }

  /** The synopses of a predicate, however it is spelt, in file order. */
  public List<Synopsis> synopses(String predicate) {
    return Collections.unmodifiableList(
        synopses.getOrDefault(Predicates.normalize(predicate), List.of()));
  }

  /**
   * The first synopsis that has every role of a predication, with a compatible sort. Roles that the
   * predication leaves out count as underspecified.
   */
  public Optional<Synopsis> synopsisOf(Ep ep) {
    return synopses(ep.predicate()).stream().filter(synopsis -> fits(synopsis, ep)).findFirst();
  }

  /**
   * Where an MRS departs from this interface, in words: predicates that it lacks, and arguments
   * that fit none of a predicate's synopses.
   */
  public List<String> faults(Mrs mrs) {
    List<String> faults = new ArrayList<>();
    for (Ep ep : mrs.rels()) {
      if (!contains(ep.predicate())) {
        faults.add(ep.predicate() + " is not in the SEM-I");
      } else if (!synopses(ep.predicate()).isEmpty() && synopsisOf(ep).isEmpty()) {
        faults.add("no synopsis of " + ep.predicate() + " takes " + ep.args());
      }
    }
    return faults;
  }

  private boolean fits(Synopsis synopsis, Ep ep) {
    return ep.args().entrySet().stream()
        .allMatch(
            arg ->
                synopsis
                    .role(arg.getKey())
                    .filter(role -> variables.compatible(role.sort(), Mrs.sortOf(arg.getValue())))
                    .isPresent());
  }
}
