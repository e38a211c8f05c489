package dev.wataru.hpsg.generate;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.chart.Builder;
import dev.wataru.hpsg.chart.Chart;
import dev.wataru.hpsg.chart.Tree;
import dev.wataru.hpsg.chart.Unpacker;
import dev.wataru.hpsg.chart.WordScores;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.mapping.ChartMapper;
import dev.wataru.hpsg.mrs.MrsReader;
import dev.wataru.hpsg.prune.Pruning;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Semi;
import dev.wataru.statistics.NgramModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generates sentences with one grammar. Make one and share it: it is thread-safe. */
public final class Generator {
  private final Grammar grammar;
  private final Geometry at;
  private final Models models;
  private final PredicateOrder order;
  private final Skolemizer skolemizer;
  private final SemanticIndex index;
  private final QuickCheck quickCheck;
  private final List<Rule> rules;

  /** The charts to try, from narrow to wide. */
  private final List<Chart.Setup> setups;

  private final List<Instance> roots;
  private final ChartMapper postGeneration;
  private final MrsReader reader;

  /** A generator that ranks by the grammar's own model, if it has one. */
  public Generator(Grammar grammar) {
    this(grammar, Models.of(grammar));
  }

  public Generator(Grammar grammar, Models models) {
    this.grammar = grammar;
    this.models = models;
    at = grammar.geometry();
    order = new PredicateOrder(grammar);
    skolemizer = new Skolemizer(grammar);
    index = new SemanticIndex(grammar, order);
    quickCheck = new QuickCheck(at.types, quickCheckPaths(grammar));
    rules =
        grammar.rules().stream()
            .filter(rule -> !grammar.companions().barredFromGeneration(rule.name))
            .map(rule -> rule.specialized(rule.dag, at, quickCheck))
            .toList();
    Chart.Setup full = Chart.Setup.of(grammar, quickCheck, "generation-packing-restrictor");
    Pruning pruning = models.pruning();
    setups =
        pruning == null
            ? List.of(full)
            : List.of(
                full.with(pruning.precedents().narrow(grammar.filter(), grammar.rules())), full);
    roots = grammar.roots("generation-roots");
    postGeneration =
        new ChartMapper(
            grammar.instances("post-generation-mapping-rule"), at.types, grammar.config());
    reader = new MrsReader(grammar);
  }

  /**
   * The grammar's paths, after those to the skolem constants of the sign and of each sign that it
   * selects. Such signs are found where one of the grammar's paths joins the way to the semantics.
   */
  private static List<int[]> quickCheckPaths(Grammar grammar) {
    Geometry at = grammar.geometry();
    List<Integer> toHook =
        IntStream.concat(Arrays.stream(at.semantics), Arrays.stream(at.path("hook-path", "HOOK")))
            .boxed()
            .toList();
    Set<List<Integer>> hooks = new LinkedHashSet<>(List.of(toHook));
    for (int[] path : grammar.quickCheckPaths()) {
      for (int end = path.length; end > 0; end--) {
        int joins = toHook.indexOf(path[end - 1]);
        if (joins >= 0) {
          Stream<Integer> rest = toHook.stream().skip(joins + 1L);
          hooks.add(Stream.concat(Arrays.stream(path, 0, end).boxed(), rest).toList());
          break;
        }
      }
    }
    List<int[]> paths = new ArrayList<>();
    for (String variable : List.of("INDEX", "LTOP", "XARG")) {
      for (List<Integer> hook : hooks) {
        IntStream last = IntStream.of(at.types.feature(variable), at.skolem);
        paths.add(IntStream.concat(hook.stream().mapToInt(feature -> feature), last).toArray());
      }
    }
    paths.addAll(hooks.size(), grammar.quickCheckPaths());
    return paths;
  }

  /** Whether some entry or rule could express a predicate, however it is spelt. */
  public boolean knows(String predicate) {
    PredicateOrder.Wanted wanted = order.wanted(predicate);
    return index.knows(wanted)
        || rules.stream()
            .flatMapToInt(rule -> Arrays.stream(at.predicates(rule.dag, at.ruleRelations)))
            .anyMatch(
                type ->
                    order.covers(wanted, type, at.types.strings())
                        || (wanted.type() != TypeSystem.NONE && order.narrows(type, wanted)));
  }

  /**
   * Builds the packed forest of an MRS.
   *
   * @throws BudgetExceededException if the budget runs out
   * @throws TooLargeException if the MRS or its chart outgrows a limit of the engine
   */
  public Realizations generate(Mrs mrs, Fidelity fidelity, Budget budget) {
    if (mrs.rels().size() > Coverage.CAPACITY) {
      throw new TooLargeException("the MRS has more than " + Coverage.CAPACITY + " predications");
    }
    Workspace work = new Workspace(at.types, budget);
    Input input;
    try {
      input = skolemizer.skolemize(mrs, work);
    } catch (UnfitException e) {
      return Realizations.none(String.valueOf(e.getMessage()));
    }
    Binder binder = new Binder(input, order, at, work);
    PlainSigns plain = new PlainSigns(at, work);
    List<Covering> words = index.lookUp(input, binder, plain, work);
    Map<Rule, Coverage> bound = bindRules(binder, plain);
    if (fidelity == Fidelity.LINKS && mrs.icons().isEmpty()) {
      words.removeIf(each -> addsIcons(each.word().dag(), at.lexicalRelations));
      bound.keySet().removeIf(rule -> addsIcons(rule.dag, at.ruleRelations));
    }
    Coverage expressed =
        Stream.concat(words.stream().map(Covering::coverage), bound.values().stream())
            .reduce(Coverage.NONE, Coverage::plus);
    if (expressed.size() < input.size()) {
      return Realizations.none("no entry or rule fits " + outside(expressed, mrs))
          .lacking(new Gap(input.relations(), expressed.bits(), work.strings));
    }
    Inflector inflector = new Inflector(grammar, quickCheck, bound, work);
    List<Covering> inflected = new ArrayList<>();
    words.forEach(word -> inflector.derive(word, inflected::add));
    boolean strict = fidelity == Fidelity.SUBSUMPTION;
    Builder builder = new Builder(work, at.finished, strict ? plain : new Builder.Signs() {});
    Surface surface = new Surface(at, postGeneration, work);
    Semi semi = grammar.companions().semi().orElse(null);
    Predicate<Mrs> test =
        fidelity == Fidelity.ANY
            ? any -> true
            : new Faithfulness(mrs, binder.wanted, strict, semi, work)::holds;
    NgramModel ngrams = models.ngrams();
    WordScores scores = ngrams == null ? WordScores.NONE : new Fluency(ngrams, work);
    boolean filters = grammar.config().enabled("index-accessibility-filtering");
    return Realizations.widening(
        setups,
        setup -> {
          CoverageChart chart = new CoverageChart(setup, input, bound, filters, work);
          inflected.forEach(word -> chart.add(word.word(), chart.cell(word.coverage())));
          chart.fill();
          if (chart.largest().size() < input.size()) {
            return Realizations.none(
                    "the largest phrase leaves out " + outside(chart.largest(), mrs))
                .leaving(() -> chart.remains(bound));
          }
          Unpacker trees =
              new Unpacker(chart.cell(expressed), roots, models.ranking(), scores, builder, work);
          return new Realizations(
                  () -> next(trees, mrs, test, surface, work),
                  "no phrase that says it all is a sentence"
                      + (fidelity == Fidelity.ANY ? "" : " with that meaning"))
              .leaving(() -> chart.remains(bound));
        });
  }

  /** Whether a sign has individual constraints of its own beside the relations at a path. */
  private boolean addsIcons(Dag sign, int[] relations) {
    int semantics = sign.get(Arrays.copyOf(relations, relations.length - 1));
    return grammar.config().enabled("enable-icons")
        && at.lists.items(sign, sign.get(semantics, at.path("mrs-icons-list", "ICONS"))).length > 0;
  }

  private static String outside(Coverage coverage, Mrs mrs) {
    return IntStream.range(0, mrs.rels().size())
        .filter(place -> !coverage.has(place))
        .mapToObj(place -> mrs.rels().get(place).predicate())
        .collect(Collectors.joining(", "));
  }

  /** The rules without meaning, and one copy of each other rule for each way that it binds. */
  private Map<Rule, Coverage> bindRules(Binder binder, PlainSigns plain) {
    Map<Rule, Coverage> bound = new LinkedHashMap<>();
    for (Rule rule : rules) {
      if (at.relations(rule.dag, at.ruleRelations).length == 0) {
        bound.put(rule, Coverage.NONE);
        continue;
      }
      for (Binder.Bound each : binder.bind(rule.dag, at.ruleRelations, true)) {
        Rule copy = rule.specialized(each.dag(), at, quickCheck);
        bound.put(copy, each.coverage());
        plain.put(copy, rule.specialized(each.plain(), at, quickCheck));
      }
    }
    return bound;
  }

  private Optional<Realization> next(
      Unpacker trees, Mrs input, Predicate<Mrs> test, Surface surface, Workspace work) {
    for (Unpacker.Scored next = trees.next(); next != null; next = trees.next()) {
      Tree tree = next.tree();
      if (roots.stream().noneMatch(root -> work.unifiable(root.dag(), tree.dag()))) {
        continue;
      }
      work.charge(tree.dag().size());
      Mrs output = reader.read(tree.dag(), work.strings);
      if (test.test(output)) {
        String text = surface.text(tree.words());
        Derivation derivation = tree.derivation(next.score(), false);
        return Optional.of(
            new Realization(
                text, output, derivation, next.score(), Aligner.align(tree, text, input)));
      }
    }
    return Optional.empty();
  }
}
