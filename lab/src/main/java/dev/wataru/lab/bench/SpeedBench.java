package dev.wataru.lab.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Times a task beside ACE, with the same grammar files, ranking model, inputs and number of
 * results.
 */
public final class SpeedBench {
  /** CPU time after which the JIT compiler has little left to do. */
  private static final Duration WARM_UP = Duration.ofSeconds(40);

  /** Scores that differ by less are a tie: ACE adds weights in single precision. */
  private static final double TIE = 1e-3;

  private SpeedBench() {}

  /** Runs on the first development sentences, after a warm-up on the next ones. */
  public static void run(Task task, int count, int most, Setup setup, Ace ace, Report report)
      throws IOException {
    List<Sample> samples = setup.inputs(task, 0, count);
    Map<String, Contender> ours = new LinkedHashMap<>();
    ours.put("exhaustive", setup.ours(task, true, most));
    if (task != Task.JAEN_TRANSFER) {
      ours.put("default", setup.ours(task, false, most));
    }
    report.figure(
        "warm-up",
        warmUp(ours.values(), setup.inputs(task, count, task.parses() ? 2 * count : count / 2)));
    Race race = new Race(samples);
    List<Race.Run> runs;
    try (AceProcess peer =
        ace.open(task, most, task == Task.JAEN_TRANSFER ? null : setup.modelFolder(task))) {
      runs =
          race.run(
              Stream.concat(Stream.of(peer), ours.values().stream()).toList(),
              report.step(samples.size(), "inputs"));
    }
    List<List<String>> table = new ArrayList<>(race.headings());
    List<String> names = Stream.concat(Stream.of("ACE"), ours.keySet().stream()).toList();
    for (int i = 0; i < runs.size(); i++) {
      table.add(race.row(names.get(i), runs.get(i), runs.get(0)));
    }
    report.table(table);
    report.tally(
        task.parses() ? "same best as ACE" : "a result in common with ACE",
        agreement(task, samples, runs.get(1), runs.get(0)));
    if (task.parses()) {
      report.tally(
          "default has the exhaustive best", agreement(task, samples, runs.get(2), runs.get(1)));
    }
  }

  /** Runs contenders on inputs that are not timed, and says what that took. */
  static String warmUp(Collection<Contender> contenders, List<Sample> samples) throws IOException {
    Duration start = Clocks.process();
    int done = 0;
    for (; done < samples.size() && Clocks.process().minus(start).compareTo(WARM_UP) < 0; done++) {
      for (Contender contender : contenders) {
        contender.reply(samples.get(done).input());
      }
    }
    double seconds = Clocks.seconds(Clocks.process().minus(start));
    return String.format(Locale.ROOT, "%.1f s of CPU time on %d other inputs", seconds, done);
  }

  /**
   * Of the inputs that either side answers and neither is cut short on, those on which they agree.
   */
  private static Tally agreement(Task task, List<Sample> samples, Race.Run ours, Race.Run peer) {
    Tally tally = new Tally();
    for (int i = 0; i < samples.size(); i++) {
      Contender.Reply mine = ours.replies().get(i);
      Contender.Reply theirs = peer.replies().get(i);
      if (mine.cut() || theirs.cut() || !(mine.answered() || theirs.answered())) {
        continue;
      }
      int compared = task.parses() ? 1 : Integer.MAX_VALUE;
      List<Outcome> these =
          mine.results().stream().limit(compared).map(line -> Outcome.read(task, line)).toList();
      List<Outcome> those =
          theirs.results().stream().limit(compared).map(line -> Outcome.read(task, line)).toList();
      boolean both = mine.answered() && theirs.answered();
      if (!Collections.disjoint(
          these.stream().map(Outcome::key).toList(), those.stream().map(Outcome::key).toList())) {
        tally.pass();
      } else if (both
          && task.parses()
          && Math.abs(these.get(0).score() - those.get(0).score()) < TIE) {
        tally.setAside("ties");
      } else {
        List<String> details = new ArrayList<>(List.of(samples.get(i).input()));
        those.stream().limit(1).forEach(each -> details.add("- " + each.text()));
        these.stream().limit(1).forEach(each -> details.add("+ " + each.text()));
        String cause = both ? "other result" : mine.answered() ? "extra answer" : "no answer";
        tally.fail(samples.get(i).id(), samples.get(i).sentence(), cause, details);
      }
    }
    return tally;
  }
}
