package dev.wataru.transfer;

import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Span;
import dev.wataru.semantics.Vpm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the MRS off one draft, through a grammar's output VPM. */
final class DraftWriter {
  private final Signature signature;
  private final @Nullable Vpm vpm;
  private final Draft draft;
  private final Map<Integer, String> names = new HashMap<>();
  private final Map<String, Map<String, String>> properties = new LinkedHashMap<>();

  DraftWriter(Signature signature, @Nullable Vpm vpm, Draft draft) {
    this.signature = signature;
    this.vpm = vpm;
    this.draft = draft;
  }

  /**
   * The MRS. A predication takes the span of the first one in {@code source} that it stems from.
   */
  Mrs write(Mrs source) {
    String top = draft.top < 0 ? null : name(draft.top);
    String index = draft.index < 0 ? null : name(draft.index);
    List<Ep> eps = new ArrayList<>();
    for (Draft.Rel rel : draft.rels) {
      int origin = rel.origins.nextSetBit(0);
      eps.add(ep(rel, origin < 0 ? null : source.rels().get(origin).span()));
    }
    List<Constraint> hcons = new ArrayList<>();
    List<Constraint> icons = new ArrayList<>();
    for (Draft.Link link : draft.links) {
      (link.individual() ? icons : hcons)
          .add(new Constraint(name(link.left()), link.relation(), name(link.right())));
    }
    return new Mrs(top, index, eps, hcons, icons, properties);
  }

  private Ep ep(Draft.Rel rel, @Nullable Span span) {
    Map<String, String> args = new TreeMap<>();
    String carg = null;
    for (int i = 0; i < rel.roles.length; i++) {
      String role = signature.types.featureName(rel.roles[i]);
      if (rel.arguments[i] >= 0) {
        args.put(role, name(rel.arguments[i]));
      } else if (role.equals("CARG") && signature.isAnchor(rel.constants[i])) {
        carg = rel.constants[i].name();
      }
    }
    String predicate = signature.spelling(rel.predicate);
    String label = args.remove("LBL");
    if (label == null) {
      throw new TransferException("the rules left " + predicate + " without a label");
    }
    return new Ep(predicate, label, args, carg, span);
  }

  private String name(int number) {
    String name = names.get(number);
    if (name == null) {
      Value value = draft.variables[number];
      Map<String, String> values = new LinkedHashMap<>();
      flatten("", value, values);
      Vpm.Variable variable =
          vpm == null
              ? new Vpm.Variable(value.sort.name(), values)
              : vpm.forward(value.sort.name(), values);
      Map<String, String> kept = new LinkedHashMap<>(variable.properties());
      if (signature.dialect == Dialect.LOGON) {
        kept.entrySet().removeIf(property -> saysNothing(property.getKey(), property.getValue()));
      }
      name =
          (signature.dialect == Dialect.LOGON ? plain(variable.sort()) : variable.sort())
              + names.size();
      names.put(number, name);
      properties.put(name, kept);
    }
    return name;
  }

  private void flatten(String prefix, Value value, Map<String, String> into) {
    for (int i = 0; i < value.features.length; i++) {
      String path = prefix + signature.types.featureName(value.features[i]);
      if (value.values[i].features.length == 0) {
        into.put(path, value.values[i].sort.name());
      } else {
        flatten(path + ".", value.values[i], into);
      }
    }
  }

  private boolean saysNothing(String property, String value) {
    int feature = signature.types.feature(property.substring(property.lastIndexOf('.') + 1));
    return feature != TypeSystem.NONE && signature.valueType(feature).name().equals(value);
  }

  /**
   * A sort such as {@code x_3sg} only abbreviates properties; outside, it is the letter above it.
   */
  private String plain(String sort) {
    Sort type = signature.type(sort);
    while (type != null && type.name().length() > 1 && signature.isVariable(type)) {
      type = signature.type(signature.types.parents(type.id())[0]);
    }
    return type != null && signature.isVariable(type) ? type.name() : sort;
  }
}
