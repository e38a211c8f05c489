package dev.wataru.transfer;

import dev.wataru.api.Corrections;
import dev.wataru.api.RuleStore;
import dev.wataru.hpsg.fs.Expander;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import dev.wataru.semantics.Vpm;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A freshly compiled transfer grammar with its rules. */
public final class RuleSet {
  private final TransferGrammar grammar;
  private final Signature signature;
  private final List<Rule> rules;

  private final Layout layout;

  /**
   * What is kept of a grammar's text.
   *
   * @param settings those that compiling a rule reads
   * @param gap the order of the first added rule
   * @param files the file of each written rule
   */
  record Layout(String settings, int gap, Map<String, String> files) {
    static final Layout NONE = new Layout("", 0, Map.of());
  }

  RuleSet(TransferGrammar grammar, List<Rule> rules, Layout layout) {
    this.layout = layout;
    this.grammar = grammar;
    this.signature = grammar.signature;
    this.rules = rules;
  }

  /**
   * Compiles a grammar.
   *
   * @throws SourceException at the first fault
   */
  public static RuleSet compile(RuleSource source, TextSource files) {
    return compile(source, files, Optional.empty());
  }

  /**
   * Compiles a grammar, with a gap for {@link AddedRules} before a place, or else before all rules.
   *
   * @throws SourceException at the first fault
   */
  public static RuleSet compile(RuleSource source, TextSource files, Optional<String> gapBefore) {
    Config config = source.readConfig(files);
    Definitions definitions = Definitions.read(config, files);
    TypeSystem types = TypeSystem.compile(config, definitions);
    int variableType = types.type(config.word("semarg-type", "u"));
    if (variableType == TypeSystem.NONE || types.feature("PRED") == TypeSystem.NONE) {
      throw new SourceException(
          config.file().toString(),
          "a transfer grammar needs the feature PRED and the type that semarg-type names");
    }
    boolean bridges = !config.has("transfer-qeq-bridge") || config.enabled("transfer-qeq-bridge");
    Signature signature =
        new Signature(
            types,
            variableType,
            source.dialect(),
            config.word("input-relation-prefix", ""),
            bridges);
    // Stored before the rules are expanded, so that their strings stay out of the image.
    byte[] image =
        new TransferGrammar(
                source.name(),
                signature,
                vpm(config, "input-vpm", files),
                vpm(config, "output-vpm", files))
            .toBytes();
    Expander expander = new Expander(types, config);
    List<Rule> rules = new ArrayList<>();
    List<Definition> arranged = source.arrange(definitions);
    int gap = gapBefore.map(place -> source.find(place, arranged)).orElse(0);
    Map<String, String> homes = new HashMap<>();
    for (Definition definition : arranged) {
      homes.put(definition.name(), definition.file());
      int order = rules.size() + (rules.size() < gap ? 0 : Corrections.MAX_RULES);
      rules.add(new RuleCompiler(signature, config, expander, definition).compile(order));
    }
    return new RuleSet(
        TransferGrammar.fromBytes(image),
        rules,
        new Layout(AddedRules.settings(config), gap, homes));
  }

  /**
   * This grammar with learned rules, which are all optional. Each list goes before its place: a
   * rule's name, or the end of a rule file's path.
   *
   * @param passWeight the log-probability of passing by all learned rules for some words, which
   *     leaves those to later rules
   * @throws SourceException if there is no such place, or a definition is at fault
   */
  public RuleSet with(Map<String, List<LearnedRule>> learned, double passWeight) {
    LearnedRules compiler = compiler(passWeight);
    Map<Integer, List<Rule>> inserted = new HashMap<>();
    new TreeMap<>(learned)
        .forEach(
            (place, list) ->
                inserted
                    .computeIfAbsent(find(place), at -> new ArrayList<>())
                    .addAll(compiler.compile(list)));
    List<Rule> all = new ArrayList<>();
    int shift = 0;
    int gap = layout.gap();
    for (int i = 0; i < rules.size(); i++) {
      int order = rules.get(i).order();
      for (Rule rule : inserted.getOrDefault(i, List.of())) {
        all.add(rule.at(order + shift++));
        gap += order < layout.gap() ? 1 : 0;
      }
      all.add(rules.get(i).at(order + shift));
    }
    return new RuleSet(grammar, all, new Layout(layout.settings(), gap, layout.files()));
  }

  /** Tells whether {@link #with} would take a definition. Not thread-safe. */
  public Predicate<String> fitting() {
    return compiler(0)::fits;
  }

  private LearnedRules compiler(double passWeight) {
    return new LearnedRules(
        TransferGrammar.fromBytes(grammar.toBytes()).signature,
        AddedRules.config(layout.settings()),
        passWeight);
  }

  /**
   * Only the rules before a place.
   *
   * @throws SourceException if there is no such place
   */
  public RuleSet before(String place) {
    return new RuleSet(grammar, rules.subList(0, find(place)), layout);
  }

  private int find(String place) {
    for (int i = 0; i < rules.size(); i++) {
      String name = rules.get(i).name();
      if (RuleSource.isAt(place, name, layout.files().getOrDefault(name, ""))) {
        return i;
      }
    }
    throw RuleSource.noPlace(grammar.name, place);
  }

  private static List<String> vpm(Config config, String setting, TextSource files) {
    Optional<Path> file = config.path(setting);
    // Read here for its faults, while the file's name is known.
    file.ifPresent(path -> Vpm.read(path, files));
    return file.map(files::read).stream().toList();
  }

  public TransferGrammar grammar() {
    return grammar;
  }

  /** What {@link AddedRules} must know besides the grammar. */
  public String gapSettings() {
    return AddedRules.gapSetting(layout.gap()) + layout.settings();
  }

  public int size() {
    return rules.size();
  }

  /**
   * Gives each rule in its stored form, with its anchor: of the predicates that it cannot apply
   * without, the one that the fewest rules ask for.
   */
  public void forEach(BiConsumer<String, byte[]> action) {
    Map<Sort, Integer> counts = new HashMap<>();
    rules.forEach(rule -> anchors(rule).forEach(anchor -> counts.merge(anchor, 1, Integer::sum)));
    for (Rule rule : rules) {
      Optional<Sort> anchor =
          anchors(rule).min(Comparator.comparingInt(sort -> counts.getOrDefault(sort, 0)));
      action.accept(
          anchor.map(Sort::name).orElse(RuleStore.UNANCHORED), grammar.codec.encode(rule));
    }
  }

  private Stream<Sort> anchors(Rule rule) {
    return rule.required().stream()
        .map(rel -> rule.predicate(rel, signature).sort)
        .filter(signature::isAnchor);
  }

  /** A store without some rules, whose names are given in lower case. */
  public static RuleStore without(RuleStore store, Set<String> names) {
    return names.isEmpty()
        ? store
        : anchor ->
            store.rules(anchor).stream()
                .filter(rule -> !names.contains(RuleCodec.name(rule).toLowerCase(Locale.ROOT)))
                .toList();
  }

  /** The rules in a store in memory. */
  public RuleStore store() {
    Map<String, List<byte[]>> index = new HashMap<>();
    forEach((anchor, rule) -> index.computeIfAbsent(anchor, key -> new ArrayList<>()).add(rule));
    return anchor -> index.getOrDefault(anchor, List.of());
  }

  /**
   * A cascade without the rules that can only spoil a result: those that bring in a word which the
   * target lacks and which no later rule takes out again.
   *
   * @param target whether the target has a surface predicate
   */
  public static List<RuleSet> withoutUnknownWords(List<RuleSet> cascade, Predicate<String> target) {
    Deque<RuleSet> result = new ArrayDeque<>();
    Predicate<String> usable = word -> !word.startsWith("_") || target.test(word);
    for (int stage = cascade.size() - 1; stage >= 0; stage--) {
      RuleSet set = cascade.get(stage);
      Signature signature = set.signature;
      Set<Sort> removed = new HashSet<>();
      List<Rule.Node> patterns = new ArrayList<>();
      Predicate<Sort> removable =
          word ->
              removed.contains(word)
                  || patterns.stream().anyMatch(pattern -> pattern.accepts(word, signature));
      Predicate<String> later = usable;
      Deque<Rule> kept = new ArrayDeque<>();
      for (int i = set.rules.size() - 1; i >= 0; i--) {
        Rule rule = set.rules.get(i);
        if (rule.introduced(signature).stream()
            .allMatch(word -> later.test(signature.spelling(word)) || removable.test(word))) {
          kept.addFirst(rule);
          for (Rule.Node wanted :
              rule.partial() == null ? rule.removed(signature) : List.<Rule.Node>of()) {
            if (wanted.sort.isString()) {
              removed.add(wanted.sort);
            } else {
              patterns.add(wanted);
            }
          }
        }
      }
      result.addFirst(new RuleSet(set.grammar, List.copyOf(kept), set.layout));
      usable =
          word -> later.test(word) || removable.test(signature.predicate(signature.prefix + word));
    }
    return List.copyOf(result);
  }
}
