package dev.wataru.lab.process;

import dev.wataru.semantics.tsdb.Profile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An item of a profile with what its run made of it.
 *
 * @param <R> what is kept of a result
 * @param results best first
 * @param gold the result that an annotator preferred
 * @param reason why there is no result, or what else went wrong
 */
record Item<R>(
    String id,
    String input,
    boolean grammatical,
    List<R> results,
    @Nullable R gold,
    String reason,
    long cpuMillis) {

  private record Parse(String reason, long cpuMillis) {}

  /** The items of a profile by id, in its order. One that was not processed has no results. */
  static <R> Map<String, Item<R>> read(Profile profile, Function<Run.Result, R> keep) {
    Map<String, String> itemOfParse = new HashMap<>();
    Map<String, Parse> parses = new HashMap<>();
    scan(
        profile,
        "parse",
        List.of("parse-id", "i-id", "error", "tcpu"),
        row -> {
          itemOfParse.put(row.get(0), row.get(1));
          long cpu = row.get(3).isEmpty() ? 0 : Math.max(0, Long.parseLong(row.get(3)));
          parses.merge(
              row.get(1),
              new Parse(row.get(2), cpu),
              (first, next) -> new Parse(first.reason, first.cpuMillis + cpu));
        });
    Map<String, String> preferred =
        profile.file("preference").isPresent() ? profile.preferences() : Map.of();
    Map<String, List<R>> results = new HashMap<>();
    Map<String, R> gold = new HashMap<>();
    scan(
        profile,
        "result",
        List.of("parse-id", "result-id", "mrs", "derivation", "surface"),
        row -> {
          String item = itemOfParse.getOrDefault(row.get(0), "");
          R result = keep.apply(new Run.Result(row.get(2), row.get(3), row.get(4), 0));
          results.computeIfAbsent(item, id -> new ArrayList<>()).add(result);
          if (row.get(1).equals(preferred.get(row.get(0)))) {
            gold.put(item, result);
          }
        });
    Map<String, Item<R>> items = new LinkedHashMap<>();
    scan(
        profile,
        "item",
        List.of("i-id", "i-input", "i-wf"),
        row -> {
          String id = row.get(0);
          Parse parse = parses.getOrDefault(id, new Parse("it was not processed", 0));
          items.put(
              id,
              new Item<>(
                  id,
                  row.get(1),
                  !row.get(2).equals("0"),
                  results.getOrDefault(id, List.of()),
                  gold.get(id),
                  parse.reason,
                  parse.cpuMillis));
        });
    return items;
  }

  /** The first two columns must be there. Schemas differ in the others, which may be empty. */
  private static void scan(
      Profile profile, String table, List<String> columns, Consumer<List<String>> action) {
    List<String> names = profile.schema().names(table);
    List<String> present =
        columns.stream().filter(name -> columns.indexOf(name) < 2 || names.contains(name)).toList();
    profile.scan(
        table,
        present,
        row ->
            action.accept(
                columns.stream()
                    .map(present::indexOf)
                    .map(at -> at < 0 ? "" : row.get(at))
                    .toList()));
  }
}
