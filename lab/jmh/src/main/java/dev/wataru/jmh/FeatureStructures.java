package dev.wataru.jmh;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.Subsumption;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.parse.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Unification, copying and subsumption, on the edges of real charts. Each call takes the next of
 * some thousands of cases, so that the structures do not all stay in the processor's cache.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseParallelGC", "-Xss8m"})
@SuppressWarnings("NullAway.Init") // JMH calls the set-up before any benchmark.
public class FeatureStructures {
  private static final int SENTENCES = 20;
  private static final int CASES = 4096;

  /** A folder of {@code grammars} in the data folder, which {@code WATARU_DATA} names. */
  @Param({"jacy", "erg"})
  public String grammar;

  private final List<Filling> successes = new ArrayList<>();
  private final List<Filling> failures = new ArrayList<>();
  private final List<Dag> edges = new ArrayList<>();
  private final List<Pair> neighbours = new ArrayList<>();
  private Unifier unifier;
  private Subsumption subsumption;
  private int next;

  /**
   * A rule and an edge for its key daughter, which the rule filter and the quick check let pass.
   */
  private record Filling(Rule rule, Dag daughter) {}

  /** Two edges of one cell. */
  private record Pair(Dag first, Dag second) {}

  /** Parses the first development sentences, and draws the cases from their charts. */
  @Setup
  public void parse() throws IOException {
    Path data = Path.of(Objects.requireNonNull(System.getenv("WATARU_DATA"), "set WATARU_DATA"));
    Grammar loaded =
        Grammar.load(data.resolve("grammars/" + grammar + "/ace/config.tdl"), List.of());
    unifier = new Unifier(loaded.types());
    subsumption = new Subsumption(loaded.types());
    Parser parser = new Parser(loaded);
    for (String row :
        Files.readAllLines(data.resolve("corpora/tanaka/dev.tsv")).subList(0, SENTENCES)) {
      String sentence = row.split("\t")[grammar.equals("jacy") ? 1 : 2];
      gather(parser.parse(sentence, Budget.unlimited()).remains());
    }
    for (List<?> cases : List.of(successes, failures, edges, neighbours)) {
      Collections.shuffle(cases, new Random(1));
      cases.subList(Math.min(CASES, cases.size()), cases.size()).clear();
    }
  }

  private void gather(Remains chart) {
    Map<BitSet, Dag> last = new HashMap<>();
    for (Phrase phrase : chart.phrases()) {
      edges.add(phrase.dag());
      Dag before = last.put(phrase.cover(), phrase.dag());
      if (before != null) {
        neighbours.add(new Pair(before, phrase.dag()));
      }
      for (Rule rule : chart.rules().keySet()) {
        if (phrase.slots().get(rule.slot(rule.key))
            && QuickCheck.compatible(phrase.check(), rule.checks[rule.key])) {
          Filling filling = new Filling(rule, phrase.dag());
          (fill(filling) < 0 ? failures : successes).add(filling);
        }
      }
    }
  }

  private int fill(Filling filling) {
    unifier.clear();
    return filling.rule.begin(unifier, filling.rule.key, filling.daughter);
  }

  private <T> T next(List<T> cases) {
    next = next + 1 < cases.size() ? next + 1 : 0;
    return cases.get(next);
  }

  /** Loads a rule and an edge, and unifies them. */
  @Benchmark
  public int unify() {
    return fill(next(successes));
  }

  /** The same, where they clash. */
  @Benchmark
  public int unifyAndFail() {
    return fill(next(failures));
  }

  /** Loads an edge, and copies it out. */
  @Benchmark
  public @Nullable Dag copy() {
    unifier.clear();
    return unifier.copy(unifier.load(next(edges)));
  }

  /** Compares two edges in both directions. */
  @Benchmark
  public int subsume() {
    Pair pair = next(neighbours);
    return subsumption.compare(pair.first, pair.second, Subsumption.FORWARD | Subsumption.BACKWARD);
  }
}
