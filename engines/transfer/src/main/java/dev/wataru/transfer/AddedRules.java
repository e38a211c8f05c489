package dev.wataru.transfer;

import dev.wataru.api.Correction;
import dev.wataru.api.RuleStore;
import dev.wataru.hpsg.fs.Expander;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Definitions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Compiles rules for a transfer grammar that is compiled already. They apply in a gap that {@link
 * RuleSet#compile} left among its own.
 */
public final class AddedRules {
  /** Before the name of each added rule, so that none is taken for one of the grammar's. */
  public static final String PREFIX = "added/";

  private static final String GAP = "added-rules-order";

  /** The settings that compiling a rule reads. */
  private static final List<String> SETTINGS =
      List.of(
          "list-type",
          "cons-type",
          "null-type",
          "diff-list-type",
          "mrs-rels-list",
          "mrs-hcons-list",
          "mrs-icons-list");

  private static final Path CONFIG = Path.of("config");

  private final byte[] image;
  private final Config config;

  /**
   * A compiler for one grammar.
   *
   * @param image from {@link TransferGrammar#toBytes}
   * @param settings from {@link RuleSet#gapSettings}
   */
  public AddedRules(byte[] image, String settings) {
    this.image = image;
    this.config = config(settings);
  }

  static Config config(String settings) {
    return Config.read(CONFIG, List.of(), file -> settings);
  }

  /** The setting that says where the gap begins. */
  static String gapSetting(int gap) {
    return GAP + " := " + gap + ".\n";
  }

  /** What must be kept of a grammar's configuration, in its own syntax. */
  static String settings(Config config) {
    StringBuilder text = new StringBuilder();
    for (String key : SETTINGS) {
      if (config.has(key)) {
        text.append(key).append(" := ").append(String.join(" ", config.words(key))).append(".\n");
      }
    }
    return text.toString();
  }

  /**
   * Divides a file into its rules.
   *
   * @throws SourceException if it is not TDL, or has anything but rules
   */
  public static List<Correction.Rule> read(String file, String text) {
    List<Correction.Rule> rules = new ArrayList<>();
    for (Definition rule : Definitions.rules(file, text)) {
      if (rule.parts().size() > 1) {
        throw rule.fault("write the rule as one definition, without ':+'");
      }
      String definition = rule.name() + " := " + rule.parts().get(0).text().strip() + ".";
      rules.add(
          new Correction.Rule(rule.name(), definition, new Correction.Origin(file, rule.line())));
    }
    return rules;
  }

  /**
   * Compiles rules that are to apply in the given order.
   *
   * @param introduced is told each predicate that a rule brings in
   * @throws SourceException at the first fault
   */
  public RuleStore compile(
      List<Correction.Rule> added, BiConsumer<Correction.Rule, String> introduced) {
    // Expanding a rule adds its strings to the types, so these are not the ones that threads share.
    TransferGrammar grammar = TransferGrammar.fromBytes(image);
    Signature signature = grammar.signature;
    Expander expander = new Expander(signature.types, config);
    List<Rule> rules = new ArrayList<>();
    for (Correction.Rule source : added) {
      Rule rule =
          new RuleCompiler(signature, config, expander, definition(source))
              .compile(config.number(GAP, 0) + rules.size());
      rule.introduced(signature)
          .forEach(predicate -> introduced.accept(source, signature.spelling(predicate)));
      rules.add(rule.named(PREFIX + rule.name()));
    }
    return new RuleSet(grammar, rules, RuleSet.Layout.NONE).store();
  }

  /** A rule's definition, whose faults name the place where its author wrote it. */
  private static Definition definition(Correction.Rule rule) {
    Correction.Origin origin = rule.origin();
    Definition.Part part = Definitions.rules(origin.file(), rule.text()).get(0).parts().get(0);
    return new Definition(
        rule.name(),
        "rule",
        null,
        List.of(new Definition.Part(origin.file(), origin.line(), part.terms(), part.text())));
  }
}
