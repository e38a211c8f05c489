package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mrs.MrsPattern;
import dev.wataru.hpsg.mrs.Relations;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.semantics.Predicates;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decides whether a tree over the whole input is a reading: by root conditions and idiom rules. */
final class Acceptor {
  static final Pattern IDIOMATIC = Pattern.compile("[-_]i(_rel)?$");

  final List<Instance> roots;

  private final Geometry at;
  private final List<Instance> plain;
  private final List<MrsPattern> idioms = new ArrayList<>();

  Acceptor(Grammar grammar) {
    at = grammar.geometry();
    roots = grammar.roots("parsing-roots");
    plain = grammar.roots("non-idiom-root");
    for (Instance rule : grammar.instances(Definitions.IDIOM)) {
      idioms.add(new MrsPattern(rule, at, this::predicateTest));
    }
  }

  /** Types are left to unification, except that a rule's type must cover the predicate. */
  private Predicate<String> predicateTest(int wanted) {
    TypeSystem types = at.types;
    String name = Predicates.normalize(types.name(wanted));
    return predicate -> {
      int type = types.type(predicate);
      return Predicates.normalize(predicate).equals(name)
          || types.glb(wanted, type == TypeSystem.NONE ? types.stringType() : type)
                  != TypeSystem.NONE
              && !types.isString(wanted);
    };
  }

  /** The first root condition that a sign meets, unless it uses an idiom that no rule licenses. */
  Optional<String> root(Dag sign, Workspace work) {
    return roots.stream()
        .filter(root -> work.unifiable(root.dag(), sign))
        .findFirst()
        .filter(root -> licensed(sign, work))
        .map(Instance::name);
  }

  /** Whether some rule matches each idiomatic predicate, which is one whose sense ends in "i". */
  private boolean licensed(Dag sign, Workspace work) {
    if (idioms.isEmpty() || plain.isEmpty() || work.unifiable(plain.get(0).dag(), sign)) {
      return true;
    }
    Relations relations = Relations.of(sign, at, work.strings);
    return IntStream.range(0, relations.nodes().length)
        .filter(place -> IDIOMATIC.matcher(relations.predicates().get(place)).find())
        .map(place -> relations.nodes()[place])
        .allMatch(node -> idioms.stream().anyMatch(idiom -> idiom.matches(relations, node, work)));
  }
}
