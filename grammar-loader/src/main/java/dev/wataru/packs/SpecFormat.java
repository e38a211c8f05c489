package dev.wataru.packs;

import dev.wataru.api.FanOut;
import dev.wataru.packs.PackSpec.Budgets;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.packs.PackSpec.EngineSpec;
import dev.wataru.packs.internal.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes a {@link PackSpec} as TOML, for recipes and manifests alike. */
final class SpecFormat {
  static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");
  static final String NAME_FORM =
      "up to 64 lower-case letters, digits, dots, hyphens and underscores";

  private static final Pattern LANGUAGE = Pattern.compile("[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8}){0,4}");
  private static final String LANGUAGE_FORM = "a language tag such as ja or en-GB";
  private static final List<String> KEYS =
      List.of("format", "name", "description", "sentence-limit", "fan-out", "budget", "direction");
  private static final String PASS_OVER = "pass-over";
  private static final List<String> DIRECTION_KEYS =
      List.of("from", "to", "engines", PASS_OVER, Ranking.NAME);

  private static final int DEFAULT_SENTENCE_LIMIT = 200;
  private static final Budgets DEFAULT_BUDGETS =
      new Budgets(3_000_000, 2_000_000, 4_000_000, Duration.ofSeconds(60));

  private static final int MAX_SENTENCE_LIMIT = 10_000;
  private static final int MAX_FAN_OUT = 1000;
  private static final long MAX_UNITS = 1_000_000_000_000L;
  private static final int MAX_SECONDS = 3600;

  private SpecFormat() {}

  /** Reads a table that may also hold {@code otherKeys}. */
  static PackSpec read(Table root, String... otherKeys) {
    root.only(Stream.concat(KEYS.stream(), Stream.of(otherKeys)).toList());
    String name = root.string("name", NAME, NAME_FORM);
    List<Direction> directions = new ArrayList<>();
    for (Table table : root.tables("direction")) {
      Direction direction = direction(table);
      if (directions.stream().anyMatch(d -> d.serves(direction.from(), direction.to()))) {
        throw table.fault("the direction " + direction.label() + " is declared twice");
      }
      directions.add(direction);
    }
    if (directions.isEmpty()) {
      throw root.fault("a pack needs at least one [[direction]]");
    }
    return new PackSpec(
        name,
        root.has("description") ? root.string("description") : "",
        (int) root.number("sentence-limit", DEFAULT_SENTENCE_LIMIT, MAX_SENTENCE_LIMIT),
        fanOut(root.table("fan-out")),
        budgets(root.table("budget")),
        directions);
  }

  private static FanOut fanOut(Table table) {
    table.only(List.of("parses", "transfers", "realizations"));
    return new FanOut(
        (int) table.number("parses", FanOut.DEFAULT.parses(), MAX_FAN_OUT),
        (int) table.number("transfers", FanOut.DEFAULT.transfers(), MAX_FAN_OUT),
        (int) table.number("realizations", FanOut.DEFAULT.realizations(), MAX_FAN_OUT));
  }

  private static Budgets budgets(Table table) {
    table.only(List.of("parse", "transfer", "realize", "seconds"));
    return new Budgets(
        table.number("parse", DEFAULT_BUDGETS.parse(), MAX_UNITS),
        table.number("transfer", DEFAULT_BUDGETS.transfer(), MAX_UNITS),
        table.number("realize", DEFAULT_BUDGETS.realize(), MAX_UNITS),
        Duration.ofSeconds(
            table.number("seconds", DEFAULT_BUDGETS.clock().toSeconds(), MAX_SECONDS)));
  }

  private static Direction direction(Table table) {
    List<String> names = table.strings("engines");
    if (names.isEmpty()) {
      throw table.fault("engines", "a direction needs its engines, such as engines = [\"mrs\"]");
    }
    if (new HashSet<>(names).size() < names.size()) {
      throw table.fault("engines", "an engine is listed twice");
    }
    table.only(Stream.concat(DIRECTION_KEYS.stream(), names.stream()).toList());
    Table limits = table.table(PASS_OVER);
    Map<String, Integer> passOver = new HashMap<>();
    String last = names.get(names.size() - 1);
    if (limits.has(last)) {
      throw limits.fault(last, "the last engine cannot be passed over");
    }
    limits.only(names);
    names.stream()
        .filter(limits::has)
        .forEach(name -> passOver.put(name, (int) limits.number(name, 1, MAX_SENTENCE_LIMIT)));
    return new Direction(
        table.string("from", LANGUAGE, LANGUAGE_FORM),
        table.string("to", LANGUAGE, LANGUAGE_FORM),
        names.stream().map(name -> new EngineSpec(name, table.table(name).settings())).toList(),
        passOver);
  }

  /** Writes every default out, so that a compiled pack does not change when a default does. */
  static void write(PackSpec spec, StringBuilder out) {
    out.append("name = ").append(Table.quote(spec.name()));
    out.append("\ndescription = ").append(Table.quote(spec.description()));
    out.append("\nsentence-limit = ").append(spec.sentenceLimit());
    out.append("\n\n[fan-out]\nparses = ").append(spec.fanOut().parses());
    out.append("\ntransfers = ").append(spec.fanOut().transfers());
    out.append("\nrealizations = ").append(spec.fanOut().realizations());
    out.append("\n\n[budget]\nparse = ").append(spec.budgets().parse());
    out.append("\ntransfer = ").append(spec.budgets().transfer());
    out.append("\nrealize = ").append(spec.budgets().realize());
    out.append("\nseconds = ").append(spec.budgets().clock().toSeconds()).append('\n');
    for (Direction direction : spec.directions()) {
      out.append("\n[[direction]]\nfrom = ").append(Table.quote(direction.from()));
      out.append("\nto = ").append(Table.quote(direction.to()));
      out.append("\nengines = ").append(list(direction.engines().stream().map(EngineSpec::name)));
      direction
          .passOver()
          .forEach(
              (name, most) ->
                  out.append(PASS_OVER + "." + Table.quote(name) + " = " + most + "\n"));
      for (EngineSpec engine : direction.engines()) {
        out.append("\n[direction.").append(Table.quote(engine.name())).append("]\n");
        engine
            .settings()
            .values()
            .forEach(
                (key, values) ->
                    out.append(Table.quote(key)).append(" = ").append(list(values.stream())));
      }
    }
  }

  private static String list(Stream<String> items) {
    return items.map(Table::quote).collect(Collectors.joining(", ", "[", "]\n"));
  }
}
