package dev.wataru.lab.process;

import dev.wataru.hpsg.rank.Udf;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.semantics.tsdb.Profile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/** Compares runs with an older run or a treebank, item by item. */
public final class Comparison {
  private final Set<Field> fields;
  private final Map<String, Item<Map<Field, Object>>> old;

  /** What two results may be compared by. */
  public enum Field {
    /** Up to isomorphism, with variable properties and without spans. */
    MRS,
    /** Its rules, entries and shape. */
    DERIVATION,
    SURFACE
  }

  /** How an item differs. */
  private enum Change {
    LOST("lost"),
    GAINED("gained"),
    GOLD_MISSING("gold missing"),
    GOLD_OUTRANKED("gold outranked"),
    CHANGED("other results"),
    REORDERED("other best result"),
    EDITED("other input"),
    REMOVED("item removed"),
    ADDED("item added");

    final String label;

    Change(String label) {
      this.label = label;
    }
  }

  private record Difference(Change change, Item<?> item, String detail) {}

  /**
   * Reads the older run.
   *
   * @throws SourceException if it is malformed
   */
  public Comparison(Profile old, Set<Field> fields) {
    this.fields = Set.copyOf(fields);
    this.old = Item.read(old, this::identity);
  }

  private Map<Field, Object> identity(Run.Result result) {
    Map<Field, Object> identity = new EnumMap<>(Field.class);
    if (fields.contains(Field.MRS) && !result.mrs().isEmpty()) {
      Mrs mrs = SimpleMrs.read(result.mrs()).mapPredicates(Predicates::normalize);
      identity.put(Field.MRS, Isomorphism.key(mrs).fingerprint());
    }
    if (fields.contains(Field.DERIVATION) && !result.derivation().isEmpty()) {
      identity.put(Field.DERIVATION, Udf.shape(Udf.read(result.derivation())));
    }
    if (fields.contains(Field.SURFACE) && !result.surface().isEmpty()) {
      identity.put(Field.SURFACE, result.surface());
    }
    return identity;
  }

  /**
   * Gives a line for each item that differs, and then the totals of both runs.
   *
   * @return whether any item differs
   * @throws SourceException if the new run is malformed, or has nothing to compare
   */
  public boolean report(Profile profile, Consumer<String> lines) {
    Map<String, Item<Map<Field, Object>>> now = Item.read(profile, this::identity);
    List<Difference> differences = new ArrayList<>();
    int same = 0;
    for (Item<Map<Field, Object>> before : old.values()) {
      Item<Map<Field, Object>> after = now.get(before.id());
      Optional<Difference> difference =
          after == null
              ? Optional.of(new Difference(Change.REMOVED, before, ""))
              : compare(before, after);
      difference.ifPresent(differences::add);
      same += difference.isEmpty() ? 1 : 0;
    }
    now.values().stream()
        .filter(item -> !old.containsKey(item.id()))
        .forEach(item -> differences.add(new Difference(Change.ADDED, item, "")));
    differences.sort(Comparator.comparing(Difference::change));
    Map<Change, Integer> counts = new EnumMap<>(Change.class);
    for (Difference each : differences) {
      counts.merge(each.change, 1, Integer::sum);
      String sentence = (each.item.grammatical() ? "" : "*") + each.item.input().replace('\n', ' ');
      lines.accept("%-17s %s  %s".formatted(each.change.label, each.item.id(), sentence));
      if (!each.detail.isEmpty()) {
        lines.accept("    " + each.detail);
      }
    }
    if (!differences.isEmpty()) {
      lines.accept("");
    }
    totals(now.values(), lines);
    StringJoiner summary = new StringJoiner("; ").add("same: " + same);
    counts.forEach((change, count) -> summary.add(change.label + ": " + count));
    lines.accept(summary.toString());
    return !differences.isEmpty();
  }

  private Optional<Difference> compare(
      Item<Map<Field, Object>> before, Item<Map<Field, Object>> after) {
    if (!before.input().equals(after.input())) {
      return Optional.of(new Difference(Change.EDITED, after, "was: " + before.input()));
    }
    if (before.results().isEmpty() || after.results().isEmpty()) {
      return before.results().size() == after.results().size()
          ? Optional.empty()
          : Optional.of(
              new Difference(
                  after.results().isEmpty() ? Change.LOST : Change.GAINED, after, after.reason()));
    }
    Set<Field> shared = new HashSet<>(before.results().get(0).keySet());
    shared.retainAll(after.results().get(0).keySet());
    if (shared.isEmpty()) {
      throw new SourceException(
          "item " + after.id(),
          "the two runs' results have none of " + new TreeSet<>(fields) + " in common");
    }
    Function<Map<Field, Object>, List<Object>> key =
        result -> shared.stream().map(field -> result.getOrDefault(field, "")).toList();
    List<List<Object>> theirs = before.results().stream().map(key).toList();
    List<List<Object>> ours = after.results().stream().map(key).toList();
    Map<Field, Object> gold = before.gold();
    if (gold != null) {
      int rank = ours.indexOf(key.apply(gold)) + 1;
      String detail = (rank == 0 ? "not among " : "rank " + rank + " of ") + ours.size();
      return rank == 1
          ? Optional.empty()
          : Optional.of(
              new Difference(
                  rank == 0 ? Change.GOLD_MISSING : Change.GOLD_OUTRANKED, after, detail));
    }
    int both = common(theirs, ours);
    if (both < Math.max(theirs.size(), ours.size())) {
      String detail =
          "%d only old, %d in both, %d only new"
              .formatted(theirs.size() - both, both, ours.size() - both);
      return Optional.of(new Difference(Change.CHANGED, after, detail));
    }
    return theirs.get(0).equals(ours.get(0))
        ? Optional.empty()
        : Optional.of(new Difference(Change.REORDERED, after, ""));
  }

  /** The size of the intersection of two bags. */
  private static <T> int common(List<T> these, List<T> those) {
    Map<T, Integer> left = new HashMap<>();
    these.forEach(each -> left.merge(each, 1, Integer::sum));
    int both = 0;
    for (T each : those) {
      both += left.merge(each, -1, Integer::sum) >= 0 ? 1 : 0;
    }
    return both;
  }

  private void totals(Collection<? extends Item<?>> now, Consumer<String> lines) {
    Map<String, Function<Collection<? extends Item<?>>, String>> rows = new LinkedHashMap<>();
    rows.put("", items -> items == now ? "new" : "old");
    rows.put("coverage", items -> answered(items, true));
    rows.put("overgeneration", items -> answered(items, false));
    rows.put(
        "results", items -> "" + items.stream().mapToLong(item -> item.results().size()).sum());
    rows.put(
        "CPU seconds",
        items ->
            String.format(
                Locale.ROOT, "%.1f", items.stream().mapToLong(Item::cpuMillis).sum() / 1e3));
    rows.forEach(
        (name, figure) ->
            lines.accept(
                "%-16s%24s%24s".formatted(name, figure.apply(old.values()), figure.apply(now))));
  }

  private static String answered(Collection<? extends Item<?>> items, boolean grammatical) {
    long all = items.stream().filter(item -> item.grammatical() == grammatical).count();
    long some =
        items.stream()
            .filter(item -> item.grammatical() == grammatical && !item.results().isEmpty())
            .count();
    return all == 0
        ? "-"
        : String.format(Locale.ROOT, "%d of %d (%.1f%%)", some, all, 100.0 * some / all);
  }
}
