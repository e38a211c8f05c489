package dev.wataru.transfer.learn;

import dev.wataru.semantics.Mrs;
import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.Dictionary;
import dev.wataru.transfer.LearnedRule;
import dev.wataru.transfer.learn.LearnSettings.Method;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the methods that a recipe names. What is costly is kept for another choice of methods. */
public final class Learner {
  /** Raised whenever the same sources would give other rules, so that kept ones are not used. */
  public static final int VERSION = 1;

  /** The most predicates, and the most words, on a side of a phrase that may fill a template. */
  private static final int LONGEST_PREDICATES = 3;

  private static final int LONGEST_WORDS = 2;
  private static final int BOOTSTRAP_ROUNDS = 2;

  /** Cleaning takes at most this share of the pairs from learning. */
  private static final int HELD_OUT_ONE_IN = 10;

  private static final Pattern NOT_IN_NAMES = Pattern.compile("[^\\p{L}\\p{N}_+]+");

  private static final Pattern SPACE = Pattern.compile("(?U)\\s+");

  /** Characters of the sentence pair that a rule keeps. */
  private static final int LONGEST_EXAMPLE = 200;

  private final Materials materials;
  private final Map<String, Bitext.Pair> byId = new HashMap<>();
  private final Side source;
  private final Side target;
  private final Cascade cascade;
  private final List<Bitext.Pair> pairs;
  private final List<Bitext.Pair> heldOut;
  private final SemanticCorpus corpus;
  private final Map<String, List<SubgraphPair>> subgraphPairs = new HashMap<>();
  private final Map<Boolean, List<PhrasePair>> predicateTables = new HashMap<>();

  /**
   * Reads the bitext, and parses it if a method needs that.
   *
   * @param targetParses is given the best reading of each target sentence
   */
  public Learner(
      Materials materials,
      LearnSettings settings,
      Side source,
      Side target,
      Cascade cascade,
      Consumer<Mrs> targetParses)
      throws IOException {
    this.materials = materials;
    this.source = source;
    this.target = target;
    this.cascade = cascade;
    List<Bitext.Pair> all = materials.bitext();
    pairs = all.subList(0, all.size() - Math.min(settings.cleaning, all.size() / HELD_OUT_ONE_IN));
    pairs.forEach(pair -> byId.putIfAbsent(pair.id(), pair));
    heldOut = all.subList(pairs.size(), all.size());
    int parsed = Math.min(pairs.size(), settings.number("parsed-pairs", pairs.size()));
    corpus =
        new SemanticCorpus(
            pairs.subList(0, parsed), source, target, cascade, settings, materials.cache());
    if (!EnumSet.of(Method.DICTIONARY, Method.PHRASES).containsAll(settings.methods)) {
      corpus.read(targetParses, materials::report);
    }
  }

  /**
   * The rules for each place, in the order in which they apply.
   *
   * @param settings may differ from the first ones in methods, aligner, binding and configuration
   */
  public Map<String, List<LearnedRule>> rules(LearnSettings settings) throws IOException {
    List<Proposal> rules = new ArrayList<>();
    for (Method method : settings.methods) {
      switch (method) {
        case LPA, SGA -> add(fromSubgraphs(method, settings), rules);
        case TEMPLATES ->
            add(
                TemplateRules.of(
                    predicateTable(settings.samples),
                    corpus.examples(),
                    materials.templates(),
                    settings),
                rules);
        case DICTIONARY -> add(fromWords(settings), rules);
        case PHRASES ->
            add(
                settings.methods.contains(Method.DICTIONARY) ? List.of() : fromWords(settings),
                rules);
        case BOOTSTRAP -> bootstrap(settings, rules);
      }
    }
    Map<String, List<LearnedRule>> placed = place(rules, settings);
    if (!heldOut.isEmpty()) {
      materials.report(
          "Translating " + heldOut.size() + " held-out pairs to find the rules that do harm");
      Set<String> harmful = Cleaning.harmful(heldOut, cascade.translatorWith(placed));
      placed.values().forEach(list -> list.removeIf(rule -> harmful.contains(rule.name())));
      materials.report("Feedback cleaning dropped " + harmful.size() + " rules");
    }
    Map<String, Long> counts =
        placed.values().stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(LearnedRule::method, Collectors.counting()));
    materials.report(
        settings.methods.stream()
            .map(method -> counts.getOrDefault(method.label(), 0L) + " by " + method.label())
            .collect(Collectors.joining(", ", "Learned rules: ", "")));
    return placed;
  }

  /** Adds the rules that make other words than those of earlier methods. */
  private static void add(List<Proposal> fresh, List<Proposal> rules) {
    Set<List<List<String>>> known = rules.stream().map(Proposal::words).collect(Collectors.toSet());
    fresh.stream().filter(rule -> !known.contains(rule.words())).forEach(rules::add);
  }

  private List<Proposal> fromSubgraphs(Method method, LearnSettings settings) {
    List<Proposal> all =
        new GraphRules(corpus.examples(), settings).of(subgraphPairs(method, settings), method);
    Predicate<String> fits = cascade.fitting();
    Map<Boolean, List<Proposal>> fitting =
        all.stream().collect(Collectors.partitioningBy(rule -> fits.test(rule.definition())));
    List<Proposal> unfit = fitting.getOrDefault(false, List.of());
    if (!unfit.isEmpty()) {
      materials.report(
          "Left out %d of %d rules that do not fit the transfer grammar's types, such as %s"
              .formatted(unfit.size(), all.size(), unfit.get(0).definition()));
    }
    return fitting.getOrDefault(true, List.of());
  }

  private List<SubgraphPair> subgraphPairs(Method method, LearnSettings settings) {
    int order = settings.configuration.order();
    return subgraphPairs.computeIfAbsent(
        method == Method.SGA ? method.label() : settings.samples + " " + order,
        key -> {
          materials.report("Pairing subgraphs by " + method);
          if (method == Method.SGA) {
            return new Sga(corpus.examples()).pairs();
          }
          Lpa lpa = new Lpa(corpus.examples(), order);
          return settings.samples ? lpa.byPhrases(predicateTable(true)) : lpa.byLinks();
        });
  }

  private List<PhrasePair> predicateTable(boolean sampled) {
    return predicateTables.computeIfAbsent(
        sampled,
        key -> {
          PhraseTable table = new PhraseTable();
          corpus
              .examples()
              .forEach(each -> table.add(each.source().tokens(-1L), each.target().tokens(-1L)));
          return sampled
              ? table.sampled(SubgraphPair.MAX_ORDER)
              : table.extracted(LONGEST_PREDICATES);
        });
  }

  private List<Proposal> fromWords(LearnSettings settings) throws IOException {
    Map<String, Integer> frequencies = new HashMap<>();
    corpus
        .examples()
        .forEach(
            each ->
                each.target()
                    .tokens(-1L)
                    .forEach(token -> frequencies.merge(token, 1, Integer::sum)));
    WordRules rules =
        new WordRules(
            source.lexemes(), target.lexemes(), materials.templates(), settings, frequencies);
    if (settings.methods.contains(Method.DICTIONARY)) {
      for (Dictionary dictionary : materials.dictionaries()) {
        rules.add(dictionary);
      }
    }
    if (!pairs.isEmpty()) {
      materials.report("Aligning the words of " + pairs.size() + " pairs");
      PhraseTable table = new PhraseTable();
      ChunkCache.inParallel(
              pairs,
              pair ->
                  List.of(
                      source.tokenizer().apply(pair.source()),
                      target.tokenizer().apply(pair.target())))
          .forEach(sides -> table.add(sides.get(0), sides.get(1)));
      rules.add(table.extracted(LONGEST_WORDS), row -> pairs.get(row).id());
    }
    return rules.rules();
  }

  private void bootstrap(LearnSettings settings, List<Proposal> rules) throws IOException {
    Bootstrap bootstrap = new Bootstrap(corpus, materials.templates(), settings);
    int before = -1;
    for (int round = 1; round <= BOOTSTRAP_ROUNDS && rules.size() > before; round++) {
      materials.report("Bootstrapping from partial transfers, round " + round);
      before = rules.size();
      add(bootstrap.round(rules, cascade.transferWith(place(rules, settings))), rules);
    }
  }

  private Map<String, List<LearnedRule>> place(List<Proposal> rules, LearnSettings settings) {
    Map<String, List<LearnedRule>> placed = new TreeMap<>();
    for (Proposal rule : rules.stream().sorted(Proposal.ORDER).toList()) {
      placed
          .computeIfAbsent(place(rule, settings), key -> new ArrayList<>())
          .add(
              new LearnedRule(
                  name(rule),
                  rule.definition(),
                  Math.round(1000 * Math.log(rule.probability())) / 1000.0,
                  rule.method().label(),
                  rule.count(),
                  rule.sourceCount(),
                  withShortestPair(rule.examples())));
    }
    return placed;
  }

  /** A rule for several words must come before any that takes one of them. */
  private static String place(Proposal rule, LearnSettings settings) {
    if (rule.source().size() > 1) {
      return settings.place();
    }
    return rule.method().compareTo(Method.TEMPLATES) <= 0
        ? settings.singlePlace()
        : settings.wordPlace();
  }

  /** Some ids, and then the shortest of their pairs with a tab between its sides. */
  private List<String> withShortestPair(List<String> ids) {
    Optional<String> shortest =
        ids.stream()
            .flatMap(id -> Stream.ofNullable(byId.get(id)))
            .map(pair -> plain(pair.source()) + "\t" + plain(pair.target()))
            .min(Comparator.comparingInt(String::length))
            .filter(text -> text.length() <= LONGEST_EXAMPLE);
    return Stream.concat(ids.stream(), shortest.stream()).toList();
  }

  private static String plain(String sentence) {
    return SPACE.matcher(sentence).replaceAll(" ").strip();
  }

  /** It follows from the rule alone, so what a user says of a rule holds for later builds. */
  private static String name(Proposal rule) {
    String hash = Digest.of(rule.definition().getBytes(StandardCharsets.UTF_8));
    return name(rule.source())
        + LearnedFile.ARROW
        + name(rule.target())
        + "-"
        + hash.substring(0, 5);
  }

  private static String name(List<String> tokens) {
    return NOT_IN_NAMES
        .matcher(String.join("+", tokens).replace("\")", ""))
        .replaceAll("_")
        .toLowerCase(Locale.ROOT);
  }
}
