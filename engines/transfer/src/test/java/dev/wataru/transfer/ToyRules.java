package dev.wataru.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.api.Budget;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.testing.TestData;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Transfer grammars written in the tests, over the types in the resource toy/transfer-types.tdl.
 */
final class ToyRules {
  final Map<String, String> files = new HashMap<>();
  Dialect dialect = Dialect.LOGON;
  String name = "toy";
  Map<String, List<Path>> before = Map.of();
  List<String> disabled = List.of();

  ToyRules(String... rules) {
    Path types = TestData.project("engines/transfer/src/test/resources/toy/transfer-types.tdl");
    files.put("types.tdl", new DiskSource().read(types));
    files.put("config.tdl", "grammar-top := \"top.tdl\". top-type := top. semarg-type := u.\n");
    files.put(
        "top.tdl",
        """
        :begin :type. :include "types.tdl". :end :type.
        :begin :instance :status rule. :include "rules.mtr". :end :instance.
        """);
    files.put("rules.mtr", String.join("\n", rules));
  }

  /** A rule that changes one predicate and nothing else. */
  static String renaming(String type, String from, String to) {
    return "%s-%s := %s & [ INPUT.RELS < [ PRED \"%s\" ] >, OUTPUT.RELS < +copy+ & [ PRED \"%s\" ] > ]."
        .formatted(from.replace(':', '-'), to, type, from, to);
  }

  ToyRules setting(String text) {
    files.merge("config.tdl", text, String::concat);
    return this;
  }

  ToyRules asAce() {
    dialect = Dialect.ACE;
    return this;
  }

  RuleSet compile() {
    return RuleSet.compile(
        new RuleSource(name, Path.of("config.tdl"), List.of(), dialect, before, disabled),
        file -> {
          String text = files.get(file.toString());
          if (text == null) {
            throw new SourceException(file.toString(), "no such file");
          }
          return text;
        });
  }

  Transfer start(String mrs, Budget budget) {
    RuleSet rules = compile();
    return new Transfer(List.of(rules.grammar()), rules.store(), SimpleMrs.read(mrs), budget);
  }

  List<Transfer.Result> run(String mrs) {
    return drain(start(mrs, Budget.unlimited()));
  }

  /** The one result. */
  Mrs apply(String mrs) {
    List<Transfer.Result> results = run(mrs);
    assertThat(results).hasSize(1);
    return results.get(0).mrs();
  }

  static List<Transfer.Result> drain(Transfer transfer) {
    return Stream.generate(transfer::next).takeWhile(Objects::nonNull).toList();
  }

  /** The predicates in alphabetical order. */
  static String words(Mrs mrs) {
    return mrs.rels().stream().map(Ep::predicate).sorted().collect(Collectors.joining(" "));
  }

  static List<String> words(List<Transfer.Result> results) {
    return results.stream().map(result -> words(result.mrs())).toList();
  }
}
