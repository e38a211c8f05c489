package dev.wataru.hpsg.fs;

import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Term;
import dev.wataru.semantics.SourceException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Turns TDL descriptions into well-formed feature structures. Not thread-safe. */
public final class Expander {
  private final TypeSystem types;
  private final Unifier unifier;
  private final Config config;
  private final Map<String, Integer> tags = new HashMap<>();
  private int root;

  /** A fault in a description; its place is added where that is known. */
  private static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String cause) {
      super(cause);
    }
  }

  /** An expander that adds the strings which it meets to the grammar's own. */
  public Expander(TypeSystem types, Config config) {
    this.types = types;
    this.config = config;
    this.unifier = new Unifier(types);
  }

  /**
   * The unfilled structure of an instance.
   *
   * @throws SourceException with the clashing path if there is none
   */
  public Dag expand(Definition instance) {
    return build(instance, false).unfilled(types);
  }

  /** Like {@link #expand}, but every node has all the features of its type. */
  public Dag expandFully(Definition instance) {
    return build(instance, true);
  }

  private Dag build(Definition instance, boolean filled) {
    unifier.clear();
    root = unifier.bare(TypeSystem.TOP);
    return finish(instance.parts(), false, filled, () -> instance);
  }

  Dag expandType(int type, List<Definition.Part> parts, Supplier<Definition> blamed) {
    unifier.clear();
    root = unifier.bare(type);
    for (int parent : types.parents(type)) {
      if (!unifier.unify(root, unifier.load(types.constraint(parent)))) {
        throw blamed.get().fault("its supertypes disagree: " + clash().getMessage());
      }
    }
    return finish(parts, true, false, blamed);
  }

  private Dag finish(
      List<Definition.Part> parts, boolean type, boolean filled, Supplier<Definition> blamed) {
    Definition.Part current = null;
    try {
      for (Definition.Part part : parts) {
        current = part;
        tags.clear();
        for (Term term : part.terms()) {
          if (!(type && term instanceof Term.Type)) {
            apply(root, term);
          }
        }
      }
      if (filled) {
        fill(root, new HashSet<>(), 0);
      }
      Dag dag = unifier.copy(root);
      if (dag == null) {
        throw new Fault("the structure is cyclic");
      }
      return dag;
    } catch (Fault | TooLargeException e) {
      String cause = String.valueOf(e.getMessage());
      throw current == null
          ? blamed.get().fault(cause)
          : new SourceException(
              current.file(), current.line(), "in " + blamed.get().name() + ": " + cause);
    }
  }

  private void fill(int node, Set<Integer> seen, int depth) {
    if (depth < Unifier.MAX_DEPTH && seen.add(unifier.find(node))) {
      for (int feature : types.featuresOf(unifier.type(node))) {
        unifier.descend(node, feature);
      }
      seen.add(unifier.find(node));
      for (int feature : types.featuresOf(unifier.type(node))) {
        fill(unifier.get(node, feature), seen, depth + 1);
      }
    }
  }

  private void apply(int node, List<Term> terms) {
    for (Term term : terms) {
      apply(node, term);
    }
  }

  private void apply(int node, Term term) {
    if (term instanceof Term.Type type) {
      constrain(node, type.name());
    } else if (term instanceof Term.Text text) {
      check(unifier.constrain(node, types.strings().intern(text.value())));
    } else if (term instanceof Term.Tag tag) {
      Integer earlier = tags.putIfAbsent(tag.name(), node);
      check(earlier == null || unifier.unify(earlier, node));
    } else if (term instanceof Term.Feature feature) {
      int value = node;
      for (String name : feature.path()) {
        value = descend(value, name);
      }
      apply(value, feature.value());
    } else if (term instanceof Term.Sequence list) {
      int end = items(node, list.items());
      List<Term> tail = list.tail();
      if (tail == null) {
        constrain(end, config.word("null-type", "null"));
      } else if (tail.isEmpty()) {
        constrain(end, config.word("list-type", "list"));
      } else {
        apply(end, tail);
      }
    } else if (term instanceof Term.Difference list) {
      constrain(node, config.word("diff-list-type", "diff-list"));
      int end = items(descend(node, "LIST"), list.items());
      check(unifier.unify(end, descend(node, "LAST")));
    }
  }

  private int items(int list, List<List<Term>> items) {
    int rest = list;
    for (List<Term> item : items) {
      constrain(rest, config.word("cons-type", "cons"));
      apply(descend(rest, "FIRST"), item);
      rest = descend(rest, "REST");
    }
    return rest;
  }

  private void constrain(int node, String name) {
    int type = types.type(name);
    if (type == TypeSystem.NONE) {
      throw new Fault("the type " + name + " is not defined");
    }
    check(unifier.constrain(node, type));
  }

  private int descend(int node, String name) {
    int feature = types.feature(name);
    if (feature == TypeSystem.NONE) {
      throw new Fault("no type introduces the feature " + name);
    }
    int value = unifier.descend(node, feature);
    if (value == Dag.ABSENT) {
      throw new Fault("the feature " + name + " does not fit: " + clash().getMessage());
    }
    return value;
  }

  private void check(boolean unified) {
    if (!unified) {
      throw clash();
    }
  }

  private Fault clash() {
    return new Fault(unifier.explainClash(root, types.strings()));
  }
}
