package dev.wataru.transfer;

import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a transfer grammar is written. A place among its rules is the name of a rule, or the end of
 * the path of a rule file.
 *
 * @param name tells this grammar's rules from others in one store
 * @param config the grammar's ACE configuration
 * @param before rule files to insert, by the place before which they go
 * @param disabled places whose rules are left out
 */
public record RuleSource(
    String name,
    Path config,
    List<Path> overlays,
    Dialect dialect,
    Map<String, List<Path>> before,
    List<String> disabled) {
  public RuleSource {
    overlays = List.copyOf(overlays);
    before = Collections.unmodifiableMap(new TreeMap<>(before));
    disabled = List.copyOf(disabled);
  }

  /** A grammar as it stands. */
  public RuleSource(Path config, Dialect dialect) {
    this(String.valueOf(config.getFileName()), config, List.of(), dialect, Map.of(), List.of());
  }

  /** The configuration, with one more overlay that includes the inserted files. */
  Config readConfig(TextSource source) {
    Path insertions = Path.of("pack.toml");
    StringBuilder text = new StringBuilder(":begin :instance :status rule.\n");
    for (Path file : inserted()) {
      text.append(":include \"")
          .append(file.toString().replace("\\", "\\\\").replace("\"", "\\\""))
          .append("\".\n");
    }
    text.append(":end :instance.\n");
    List<Path> all = Stream.concat(Stream.of(insertions), overlays.stream()).toList();
    return Config.read(
        config, all, file -> file.equals(insertions) ? text.toString() : source.read(file));
  }

  private List<Path> inserted() {
    return before.values().stream().flatMap(List::stream).map(Path::normalize).toList();
  }

  /** The rules in the order in which they apply. */
  List<Definition> arrange(Definitions definitions) {
    Map<String, List<Definition>> moved = new HashMap<>();
    inserted().forEach(file -> moved.put(file.toString(), new ArrayList<>()));
    List<Definition> rules = new ArrayList<>();
    for (Definition definition : definitions.instances()) {
      if (definition.status().equals("rule")) {
        moved.getOrDefault(definition.file(), rules).add(definition);
      }
    }
    before.forEach(
        (place, files) ->
            rules.addAll(
                find(place, rules),
                files.stream()
                    .flatMap(
                        file ->
                            moved.getOrDefault(file.normalize().toString(), List.of()).stream()
                                .sorted(Comparator.comparingInt(Definition::line)))
                    .toList()));
    for (String place : disabled) {
      find(place, rules);
      rules.removeIf(rule -> isAt(place, rule));
    }
    return rules;
  }

  int find(String place, List<Definition> rules) {
    return IntStream.range(0, rules.size())
        .filter(i -> isAt(place, rules.get(i)))
        .findFirst()
        .orElseThrow(() -> noPlace(name, place));
  }

  static SourceException noPlace(String grammar, String place) {
    return new SourceException(
        "pack.toml", "the transfer grammar " + grammar + " has no rule or rule file " + place);
  }

  private static boolean isAt(String place, Definition rule) {
    return isAt(place, rule.name(), rule.file());
  }

  static boolean isAt(String place, String rule, String file) {
    return rule.equalsIgnoreCase(place) || ("/" + file.replace('\\', '/')).endsWith("/" + place);
  }
}
