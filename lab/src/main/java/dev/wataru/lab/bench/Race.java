package dev.wataru.lab.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times contenders on the same inputs. The inputs are cut into rounds, and in each the contenders
 * take turns, so that a change in the machine's load meets them alike. The spread of a ratio is its
 * range over the rounds.
 */
final class Race {
  private static final int ROUNDS = 10;

  /** The longest sentence of each band of lengths but the last. */
  private static final int[] BANDS = {7, 10, 14};

  private final List<Sample> samples;
  private final int rounds;

  /**
   * What one contender did.
   *
   * @param seconds CPU time by round and band
   */
  record Run(List<Contender.Reply> replies, double[][] seconds) {
    /** This after an earlier stage, whose time counts too. */
    Run after(Run earlier) {
      double[][] sum = new double[seconds.length][BANDS.length + 1];
      for (int round = 0; round < sum.length; round++) {
        for (int band = 0; band <= BANDS.length; band++) {
          sum[round][band] = seconds[round][band] + earlier.seconds[round][band];
        }
      }
      return new Run(replies, sum);
    }

    double total() {
      return Stream.of(seconds).flatMapToDouble(Arrays::stream).sum();
    }

    private double round(int round) {
      return Arrays.stream(seconds[round]).sum();
    }

    private double band(int band) {
      return Stream.of(seconds).mapToDouble(round -> round[band]).sum();
    }
  }

  Race(List<Sample> samples) {
    this.samples = samples;
    rounds = Math.min(ROUNDS, samples.size());
  }

  /** Runs the contenders, in each round in this order. Progress counts inputs that all have had. */
  List<Run> run(List<Contender> contenders, Runnable progress) throws IOException {
    List<Run> records = new ArrayList<>();
    for (int i = 0; i < contenders.size(); i++) {
      records.add(
          new Run(
              new ArrayList<>(Collections.nCopies(samples.size(), Contender.Reply.NONE)),
              new double[rounds][BANDS.length + 1]));
    }
    for (int round = 0; round < rounds; round++) {
      // By band, so that a coarse clock is read seldom.
      Map<Integer, List<Integer>> bands =
          IntStream.range(round * samples.size() / rounds, (round + 1) * samples.size() / rounds)
              .boxed()
              .collect(Collectors.groupingBy(place -> band(samples.get(place))));
      for (int i = 0; i < contenders.size(); i++) {
        Contender contender = contenders.get(i);
        for (Map.Entry<Integer, List<Integer>> band : bands.entrySet()) {
          Duration start = contender.cpu();
          for (int place : band.getValue()) {
            records.get(i).replies.set(place, contender.reply(samples.get(place).input()));
          }
          records.get(i).seconds[round][band.getKey()] =
              Clocks.seconds(contender.cpu().minus(start));
        }
      }
      bands.values().forEach(places -> places.forEach(place -> progress.run()));
    }
    return records;
  }

  private static int band(Sample sample) {
    return (int) Arrays.stream(BANDS).filter(longest -> sample.length() > longest).count();
  }

  /** The headings of {@link #row}, and under each band the number of its inputs. */
  List<List<String>> headings() {
    List<String> names =
        new ArrayList<>(List.of("", "answered", "cut", "ms each", "speed-up", "range"));
    List<String> counts = new ArrayList<>(List.of("inputs", "" + samples.size(), "", "", "", ""));
    for (int band = 0; band <= BANDS.length; band++) {
      int shortest = band == 0 ? 1 : BANDS[band - 1] + 1;
      names.add(band < BANDS.length ? shortest + "-" + BANDS[band] : shortest + "+ tokens");
      int wanted = band;
      counts.add("" + samples.stream().filter(sample -> band(sample) == wanted).count());
    }
    return List.of(names, counts);
  }

  /** A contender's figures. A speed-up is the peer's CPU time over its own. */
  List<String> row(String name, Run record, Run peer) {
    List<String> row = new ArrayList<>(List.of(name));
    row.add("" + record.replies.stream().filter(Contender.Reply::answered).count());
    row.add("" + record.replies.stream().filter(Contender.Reply::cut).count());
    row.add(String.format(Locale.ROOT, "%.1f", 1e3 * record.total() / samples.size()));
    boolean itself = record == peer;
    row.add(itself ? "" : ratio(peer.total() / record.total()));
    row.add(
        itself
            ? ""
            : range(
                IntStream.range(0, rounds).mapToDouble(at -> peer.round(at) / record.round(at))));
    for (int band = 0; band <= BANDS.length; band++) {
      row.add(itself ? "" : ratio(peer.band(band) / record.band(band)));
    }
    return row;
  }

  /** A dash stands for a ratio of times too short for the clock. */
  static String ratio(double ratio) {
    return Double.isFinite(ratio) ? String.format(Locale.ROOT, "%.2f", ratio) : "-";
  }

  static String range(DoubleStream ratios) {
    DoubleSummaryStatistics all = ratios.filter(Double::isFinite).summaryStatistics();
    return all.getCount() == 0 ? "-" : ratio(all.getMin()) + "-" + ratio(all.getMax());
  }
}
