package dev.wataru.lab.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** The wall-clock throughput of two threads that share a grammar, beside that of one. */
public final class ThreadBench {
  private static final int ROUNDS = 4;

  private ThreadBench() {}

  /** Each round runs all inputs with one thread and with two, and the order alternates. */
  public static void run(Task task, int count, int most, Setup setup, Report report)
      throws IOException {
    List<Sample> samples = setup.inputs(task, 0, count);
    Contender ours = setup.ours(task, false, most);
    // On the same inputs, so that whatever the engine remembers helps both sides alike.
    seconds(ours, samples, 1);
    report.figure(
        "warm-up",
        SpeedBench.warmUp(
            List.of(ours),
            Collections.nCopies(ROUNDS, samples).stream().flatMap(List::stream).toList()));
    Runnable progress = report.step(ROUNDS, "rounds");
    double[][] seconds = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int side : round % 2 == 0 ? List.of(0, 1) : List.of(1, 0)) {
        seconds[side][round] = seconds(ours, samples, side + 1);
      }
      progress.run();
    }
    double one = Arrays.stream(seconds[0]).sum();
    double two = Arrays.stream(seconds[1]).sum();
    report.figure(
        "two threads beside one",
        String.format(
            Locale.ROOT,
            "%s times (%s in %d rounds; %.0f beside %.0f inputs a second)",
            Race.ratio(one / two),
            Race.range(
                IntStream.range(0, ROUNDS)
                    .mapToDouble(round -> seconds[0][round] / seconds[1][round])),
            ROUNDS,
            ROUNDS * samples.size() / two,
            ROUNDS * samples.size() / one));
  }

  private static double seconds(Contender ours, List<Sample> samples, int threads)
      throws IOException {
    long start = System.nanoTime();
    replies(ours, samples, threads, () -> {});
    return (System.nanoTime() - start) / 1e9;
  }

  /** The replies of a thread-safe contender. */
  static List<Contender.Reply> replies(
      Contender ours, List<Sample> samples, int threads, Runnable progress) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Contender.Reply>> pending =
          samples.stream().map(sample -> pool.submit(() -> ours.reply(sample.input()))).toList();
      List<Contender.Reply> replies = new ArrayList<>();
      for (Future<Contender.Reply> each : pending) {
        replies.add(each.get());
        progress.run();
      }
      return replies;
    } catch (ExecutionException e) {
      throw new IllegalStateException("an input failed", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      pool.shutdownNow();
    }
  }
}
