package dev.wataru.lab.bench;

import dev.wataru.lab.evaluate.Item;
import dev.wataru.semantics.DiskSource;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** How the engine bears long sentences and a small heap. */
public final class StrainBench {
  private static final String LONG = "corpora/kftt-sample/tune.tsv";
  private static final int THREADS = 2;

  private StrainBench() {}

  /** Counts the long sentences that each side parses in ten seconds of CPU time each. */
  public static void longSentences(Task task, int count, Setup setup, Ace ace, Report report)
      throws IOException {
    List<Sample> samples = Spread.evenly(setup.sentences(task, LONG).toList(), count);
    List<Contender.Reply> theirs;
    try (AceProcess process = ace.open(task, 1, null, "-T")) {
      theirs =
          ThreadBench.replies(
              ace.remembering(process, task, 1),
              samples,
              1,
              report.step(samples.size(), "answers of ACE"));
    }
    report.figure("ACE", describe(theirs));
    Contender ours = setup.ours(task, false, 1);
    Contender inTime =
        input -> {
          Duration start = Clocks.thread();
          Contender.Reply reply = ours.reply(input);
          return Clocks.thread().minus(start).compareTo(AceProcess.LIMIT) > 0
              ? new Contender.Reply(List.of(), true)
              : reply;
        };
    List<Contender.Reply> mine =
        ThreadBench.replies(inTime, samples, THREADS, report.step(samples.size(), "sentences"));
    report.figure("ours", describe(mine));
    report.figure("heap", heap());
    Tally tally = new Tally();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      if (theirs.get(i).answered() && mine.get(i).answered()) {
        tally.pass();
      } else if (theirs.get(i).answered()) {
        tally.fail(
            sample.id(),
            sample.sentence(),
            mine.get(i).cut() ? "cut short" : "no reading",
            List.of(sample.input()));
      }
    }
    report.tally("of those that ACE parses", tally);
  }

  private static String describe(List<Contender.Reply> replies) {
    return "%d of %d parsed; %d others cut short"
        .formatted(
            replies.stream().filter(Contender.Reply::answered).count(),
            replies.size(),
            replies.stream().filter(reply -> reply.cut() && !reply.answered()).count());
  }

  /** Translates development sentences and long ones on two threads, in the heap of this process. */
  public static void heap(int count, Path data, Translating pack, Report report)
      throws IOException {
    for (String corpus : List.of("corpora/tanaka/dev.tsv", LONG)) {
      Path file = data.resolve(corpus);
      List<String> sentences =
          Item.readAll(new DiskSource().read(file), file.toString()).stream()
              .limit(count)
              .map(item -> item.unspaced().source())
              .toList();
      long translated =
          pack.translate(sentences, THREADS).stream().filter(Optional::isPresent).count();
      report.figure(
          corpus, "%d answered, %d translated; %s".formatted(sentences.size(), translated, heap()));
    }
  }

  private static String heap() {
    System.gc();
    MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
    return "%d MB stay in use, of a heap of %d MB"
        .formatted(heap.getUsed() >> 20, heap.getMax() >> 20);
  }
}
