package dev.wataru.lab.reproduce;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.RuleStore;
import dev.wataru.packs.PackSpec;
import dev.wataru.packs.RuleFile;
import dev.wataru.semantics.Predicates;
import dev.wataru.transfer.LearnedRule;
import dev.wataru.transfer.engine.Experiment;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How the time of transfer grows with the rules in the store, which ends near 120,000 for Goodman
 * (2018). The added rules each take two content words of the timed sentences, so all are anchored
 * where transfer looks. No sentence has both words of one, so none should apply. Looking at them
 * costs budget, though, so a sentence whose results differ is left out.
 */
public final class StoreSize {
  /** Rounds over the sentences with each store in turn. Comparing the results warms up. */
  private static final int ROUNDS = 3;

  /** Draws for each rule, after which the sentences are taken to have too few words. */
  private static final int DRAWS_PER_RULE = 20;

  private final Experiment experiment;
  private final PackSpec spec;
  private final List<List<Candidate>> parses;

  /** The median CPU time of a round, in milliseconds a timed sentence, with each store. */
  public record Times(double written, double padded, int timed, int leftOut) {}

  /** Takes the parses of each sentence. */
  public StoreSize(Experiment experiment, PackSpec spec, List<List<Candidate>> parses) {
    this.experiment = experiment;
    this.spec = spec;
    this.parses = parses;
  }

  /**
   * Times the written rules alone, and with more. Both stores are files, as in a pack.
   *
   * @throws IllegalArgumentException if the sentences have too few words to make rules of
   */
  public Times run(int added, Path folder) throws IOException {
    List<RuleStore> stores =
        List.of(
            store(List.of(), folder.resolve("few")), store(padding(added), folder.resolve("many")));
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double[][] times = new double[stores.size()][ROUNDS];
    List<List<Candidate>> timed =
        parses.stream()
            .filter(each -> transfer(each, stores.get(0)).equals(transfer(each, stores.get(1))))
            .toList();
    if (timed.isEmpty()) {
      throw new IllegalArgumentException("the added rules changed the results of every sentence");
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < timed.size(); i++) {
        for (int turn = 0; turn < stores.size(); turn++) {
          // Whichever goes second finds the processor's caches warm, so they take turns.
          int store = (turn + i) % stores.size();
          long start = clock.getCurrentThreadCpuTime();
          transfer(timed.get(i), stores.get(store));
          times[store][round] += (clock.getCurrentThreadCpuTime() - start) / 1e6 / timed.size();
        }
      }
    }
    return new Times(
        median(times[0]), median(times[1]), timed.size(), parses.size() - timed.size());
  }

  private static double median(double[] rounds) {
    return Arrays.stream(rounds).sorted().toArray()[ROUNDS / 2];
  }

  private List<Candidate> transfer(List<Candidate> sentence, RuleStore rules) {
    Budget budget = Budget.unlimited().share(spec.budgets().transfer());
    return experiment.engine().transfer(sentence, rules, spec.fanOut(), budget).withinBudget();
  }

  private RuleStore store(List<LearnedRule> rules, Path file) throws IOException {
    return RuleFile.of(sink -> experiment.forEachRule(rules, sink), file);
  }

  private List<LearnedRule> padding(int count) {
    Set<List<String>> together = new HashSet<>();
    for (List<Candidate> sentence : parses) {
      List<String> own = words(sentence.stream());
      own.forEach(one -> own.forEach(other -> together.add(List.of(one, other))));
    }
    List<String> words = words(parses.stream().flatMap(List::stream));
    Random random = new Random(1);
    List<LearnedRule> rules = new ArrayList<>();
    for (long draws = 0; rules.size() < count; draws++) {
      if (words.isEmpty() || draws > (long) DRAWS_PER_RULE * count) {
        throw new IllegalArgumentException("the sentences have too few words to make rules of");
      }
      String head = words.get(random.nextInt(words.size()));
      String argument = words.get(random.nextInt(words.size()));
      if (!together.contains(List.of(head, argument))) {
        String definition =
            ("monotonic_mtr & [ INPUT.RELS < [ PRED \"ja:%s\", LBL #h, ARG0 #e, ARG2 #x ],"
                    + " [ PRED \"ja:%s\", ARG0 #x ] >,"
                    + " OUTPUT.RELS < [ PRED \"_do_v_1\", LBL #h, ARG0 #e ] > ]")
                .formatted(head, argument);
        rules.add(
            new LearnedRule("made-up-" + rules.size(), definition, -1, "made-up", 1, 2, List.of()));
      }
    }
    return rules;
  }

  private static List<String> words(Stream<Candidate> parses) {
    return parses
        .flatMap(parse -> Objects.requireNonNull(parse.mrs()).rels().stream())
        .map(ep -> Predicates.normalize(ep.predicate()))
        .filter(predicate -> predicate.matches("_[^_\"\\\\]+_[nvas](_\\d+)?"))
        .distinct()
        .toList();
  }
}
