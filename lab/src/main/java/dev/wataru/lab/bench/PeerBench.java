package dev.wataru.lab.bench;

import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.hpsg.words.Yy;
import dev.wataru.semantics.codec.SimpleMrs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares our engine with ACE on the same grammar files and inputs. */
public final class PeerBench {
  /** How many differing results of an item each side shows in the report. */
  private static final int SHOWN = 3;

  /** CPU time after which the JIT compiler has little left to do. */
  private static final Duration WARM_UP = Duration.ofSeconds(20);

  private final Task task;
  private final Ace ace;
  private final List<Reference> references;
  private final Processor ours;

  /** Gives results as ACE prints them, so that both are timed and read alike. */
  private interface Processor {
    List<String> results(String input, int limit);
  }

  /** The CPU times of both on the same inputs. */
  public record Speed(int inputs, int cut, Duration ours, Duration ace) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%.2f times ACE's CPU time (%.1f ms beside %.1f ms an input; %d inputs, %d cut short)",
          (double) ours.toNanos() / ace.toNanos(),
          ours.toNanos() / 1e6 / inputs,
          ace.toNanos() / 1e6 / inputs,
          inputs,
          cut);
    }
  }

  /**
   * Finds the first {@code count} inputs for which ACE gives 1 to 200 results, and opens our
   * engine.
   *
   * @param progress is told of each input that is found
   */
  public PeerBench(Task task, int count, Path data, Ace ace, Engines engines, Runnable progress)
      throws IOException {
    this.task = task;
    this.ace = ace;
    references = Reference.first(count, task, data, ace, progress);
    ours = open(task, task.config(data), engines);
  }

  private static Processor open(Task task, Path config, Engines engines) throws IOException {
    if (task == Task.JAEN_TRANSFER) {
      Engines.Rules rules = engines.rules(config);
      return (input, limit) ->
          Stream.generate(rules.transfer(SimpleMrs.read(input), Work.budget())::next)
              .limit(limit)
              .takeWhile(Objects::nonNull)
              .map(result -> SimpleMrs.writeAce(result.mrs()))
              .toList();
    }
    if (task == Task.ERG_GENERATE) {
      Generator generator = new Generator(engines.grammar(config));
      return (input, limit) ->
          generator
              .generate(SimpleMrs.read(input), Fidelity.SUBSUMPTION, Work.budget())
              .take(limit)
              .stream()
              .map(Realization::text)
              .toList();
    }
    Parser parser = new Parser(engines.grammar(config));
    return (input, limit) ->
        parser.parse(Yy.read(input), Work.budget()).take(limit).stream()
            .map(
                r ->
                    SimpleMrs.writeAce(r.mrs()) + Ace.READING_SEPARATOR + Udf.write(r.derivation()))
            .toList();
  }

  private List<Outcome> read(List<String> lines) {
    return lines.stream().map(line -> Outcome.read(task, line)).toList();
  }

  /** On how many inputs we give the same set of results. */
  public Tally agreement(Runnable progress) {
    Tally tally = new Tally();
    for (Reference reference : references) {
      try {
        // Room for results that differ only in ways that the comparison sets aside.
        List<String> mine = ours.results(reference.input(), 5 * Reference.MAX_RESULTS);
        compare(reference, read(mine), read(reference.results()), tally);
      } catch (BudgetExceededException | TooLargeException e) {
        tally.fail(
            reference.id(),
            reference.sentence(),
            "cut short",
            List.of(reference.input(), String.valueOf(e.getMessage())));
      }
      progress.run();
    }
    return tally;
  }

  private static void compare(
      Reference reference, List<Outcome> mine, List<Outcome> theirs, Tally tally) {
    List<String> missing = only(theirs, mine);
    List<String> extra = only(mine, theirs);
    if (missing.isEmpty() && extra.isEmpty()) {
      tally.pass();
      return;
    }
    String cause = "missing and extra";
    if (mine.isEmpty()) {
      cause = "no result";
    } else if (missing.isEmpty() || extra.isEmpty()) {
      cause = missing.isEmpty() ? "extra" : "missing";
    } else if (!mine.get(0).tree().isEmpty() && trees(mine).equals(trees(theirs))) {
      cause = "other MRS";
    }
    List<String> details = new ArrayList<>(List.of(reference.input()));
    details.add(
        "ACE has "
            + theirs.size()
            + " and we have "
            + mine.size()
            + "; "
            + missing.size()
            + " missing, "
            + extra.size()
            + " extra");
    missing.stream().limit(SHOWN).forEach(text -> details.add("- " + text));
    extra.stream().limit(SHOWN).forEach(text -> details.add("+ " + text));
    tally.fail(reference.id(), reference.sentence(), cause, details);
  }

  private static Set<String> trees(List<Outcome> outcomes) {
    return outcomes.stream().map(Outcome::tree).collect(Collectors.toSet());
  }

  private static List<String> only(List<Outcome> these, List<Outcome> others) {
    Set<List<Object>> seen = new HashSet<>();
    others.forEach(outcome -> seen.add(outcome.key()));
    return these.stream()
        .filter(outcome -> seen.add(outcome.key()))
        .map(Outcome::text)
        .sorted()
        .toList();
  }

  /**
   * Times both on the second half of the inputs, after we have warmed up on the first half. Our
   * time is that of the whole process, with its garbage collector and compiler.
   *
   * @param best the most results asked for each input
   */
  public Speed speed(int best, Runnable progress) throws IOException {
    // ACE lists every result of a transfer, however few are asked for.
    int limit = task == Task.JAEN_TRANSFER ? Reference.MAX_RESULTS : best;
    List<String> inputs = references.stream().map(Reference::input).toList();
    List<String> timed = inputs.subList(inputs.size() / 2, inputs.size());
    Duration start = cpu();
    while (inputs.size() > 1 && cpu().minus(start).compareTo(WARM_UP) < 0) {
      run(inputs.subList(0, inputs.size() / 2), limit, () -> {});
    }
    start = cpu();
    int cut = run(timed, limit, progress);
    return new Speed(timed.size(), cut, cpu().minus(start), ace.time(task, timed, limit));
  }

  private int run(List<String> inputs, int limit, Runnable progress) {
    int cut = 0;
    for (String input : inputs) {
      try {
        ours.results(input, limit);
      } catch (BudgetExceededException | TooLargeException e) {
        cut++;
      }
      progress.run();
    }
    return cut;
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
