package dev.wataru.lab.bench;

import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.rank.RankingModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares our whole set of results with ACE's, on the same grammar files and inputs. */
public final class AgreementBench {
  /** Inputs with more results are passed over. */
  private static final int MAX_RESULTS = 200;

  /** How many differing results of an item each side shows in the report. */
  private static final int SHOWN = 3;

  private AgreementBench() {}

  /**
   * Runs on the first development sentences for which ACE gives 1 to 200 results. Transfer and
   * generation take the MRS of ACE's first parse.
   */
  public static void run(Task task, int count, Setup setup, Ace ace, Report report)
      throws IOException {
    // Room for results that differ only in ways that the comparison sets aside.
    Contender ours =
        setup.ours(task, Models.of(RankingModel.NONE), 5 * MAX_RESULTS, Setup::ampleBudget);
    Runnable progress = report.step(count, "inputs");
    Tally tally = new Tally();
    try (AceProcess parsing = ace.open(task.parsing(), MAX_RESULTS + 1, null);
        AceProcess process = ace.open(task, MAX_RESULTS + 1, null)) {
      Contender parser = ace.remembering(parsing, task.parsing(), MAX_RESULTS + 1);
      Contender peer = ace.remembering(process, task, MAX_RESULTS + 1);
      Iterator<Sample> sentences = setup.development(task).iterator();
      for (int done = 0; done < count && sentences.hasNext(); ) {
        Sample sample = sentences.next();
        Contender.Reply theirs = parser.reply(sample.input());
        if (!task.parses() && theirs.answered()) {
          sample = sample.with(Outcome.mrs(theirs.results().get(0)));
          theirs = peer.reply(sample.input());
        }
        if (theirs.answered() && !theirs.cut() && theirs.results().size() <= MAX_RESULTS) {
          compare(task, sample, ours.reply(sample.input()), theirs, tally);
          done++;
          progress.run();
        }
      }
    }
    report.tally("same set as ACE", tally);
  }

  private static void compare(
      Task task, Sample sample, Contender.Reply ours, Contender.Reply peer, Tally tally) {
    List<Outcome> mine = ours.results().stream().map(line -> Outcome.read(task, line)).toList();
    List<Outcome> theirs = peer.results().stream().map(line -> Outcome.read(task, line)).toList();
    List<String> missing = only(theirs, mine);
    List<String> extra = only(mine, theirs);
    if (missing.isEmpty() && extra.isEmpty() && !ours.cut()) {
      tally.pass();
      return;
    }
    String cause = "missing and extra";
    if (ours.cut() || mine.isEmpty()) {
      cause = ours.cut() ? "cut short" : "no result";
    } else if (missing.isEmpty() || extra.isEmpty()) {
      cause = missing.isEmpty() ? "extra" : "missing";
    } else if (task.parses() && trees(mine).equals(trees(theirs))) {
      cause = "other MRS";
    }
    List<String> details = new ArrayList<>(List.of(sample.input()));
    details.add(
        "ACE has %d and we have %d; %d missing, %d extra"
            .formatted(theirs.size(), mine.size(), missing.size(), extra.size()));
    missing.stream().limit(SHOWN).forEach(text -> details.add("- " + text));
    extra.stream().limit(SHOWN).forEach(text -> details.add("+ " + text));
    tally.fail(sample.id(), sample.sentence(), cause, details);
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
}
