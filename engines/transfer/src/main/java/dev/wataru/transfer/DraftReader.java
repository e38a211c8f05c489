package dev.wataru.transfer;

import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.transfer.Draft.Link;
import dev.wataru.transfer.Draft.Rel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives one MRS a grammar's types. */
final class DraftReader {
  private final Signature signature;
  private final String grammar;
  private final Mrs mrs;
  private final Map<String, Cell> variables = new HashMap<>();
  private final List<Value> values = new ArrayList<>();

  DraftReader(Signature signature, String grammar, Mrs mrs) {
    this.signature = signature;
    this.grammar = grammar;
    this.mrs = mrs;
  }

  /**
   * The draft, whose predications have the given origins.
   *
   * @throws TransferException if the MRS says what the grammar has no types for
   */
  Draft read(List<BitSet> origins) {
    List<Cell> cells = mrs.rels().stream().map(this::predication).toList();
    Rel[] rels = new Rel[cells.size()];
    Arrays.setAll(rels, i -> signature.rel(cells.get(i).find(), this::number, origins.get(i)));
    List<Link> links = new ArrayList<>();
    mrs.hcons().forEach(constraint -> links.add(link(false, constraint)));
    mrs.icons().forEach(constraint -> links.add(link(true, constraint)));
    int top = number(mrs.top());
    int index = number(mrs.index());
    return new Draft(rels, links.toArray(Link[]::new), values.toArray(Value[]::new), top, index);
  }

  private Link link(boolean individual, Constraint constraint) {
    return new Link(
        individual, constraint.relation(), number(constraint.left()), number(constraint.right()));
  }

  private Cell predication(Ep ep) {
    Cell cell = Cell.of(signature.constraint(signature.type(TypeSystem.TOP)));
    Sort predicate = signature.predicate(signature.prefix + ep.predicate());
    put(cell, "PRED", Cell.of(new Value(predicate)), ep.predicate());
    put(cell, "LBL", variable(ep.label()), ep.predicate());
    ep.args().forEach((role, name) -> put(cell, role, variable(name), ep.predicate()));
    if (ep.carg() != null) {
      put(cell, "CARG", Cell.of(new Value(Sort.string(ep.carg()))), ep.predicate());
    }
    for (int role : cell.find().features) {
      Cell argument = cell.find().require(role);
      argument.absent =
          signature.isOmissible(argument.sort)
              && !ep.args().containsKey(signature.types.featureName(role));
    }
    return cell;
  }

  private Cell variable(String name) {
    Cell known = variables.get(name);
    if (known != null) {
      return known;
    }
    Cell cell = ofType(Mrs.sortOf(name), name);
    if (!signature.isVariable(cell.sort)) {
      throw refusal("the sort of " + name);
    }
    mrs.propertiesOf(name)
        .forEach(
            (property, value) ->
                put(cell, property, ofType(value, property + " of " + name), name));
    variables.put(name, cell);
    return cell;
  }

  private Cell ofType(String name, String place) {
    Sort sort = signature.type(name);
    if (sort == null) {
      throw refusal(name + " as " + place);
    }
    return Cell.of(signature.constraint(sort));
  }

  /** Unifies a value into a dotted path. */
  private void put(Cell holder, String path, Cell value, String owner) {
    Cell cell = holder;
    for (String name : path.split("\\.", -1)) {
      int feature = signature.types.feature(name);
      if (feature == TypeSystem.NONE
          || (cell.find().get(feature) == null
              && !Cell.of(signature.constraint(signature.type(signature.types.introducer(feature))))
                  .unifyInto(cell, signature))) {
        throw refusal(path + " on " + owner);
      }
      cell = cell.find().require(feature);
    }
    if (!cell.unifyInto(value, signature)) {
      throw refusal(value.find().sort.name() + " as " + path + " of " + owner);
    }
  }

  private TransferException refusal(String what) {
    return new TransferException("the transfer grammar " + grammar + " does not allow " + what);
  }

  private int number(@Nullable String name) {
    return name == null ? -1 : number(variable(name).find());
  }

  private int number(Cell cell) {
    if (cell.variable < 0) {
      cell.variable = values.size();
      values.add(cell.freeze());
    }
    return cell.variable;
  }
}
