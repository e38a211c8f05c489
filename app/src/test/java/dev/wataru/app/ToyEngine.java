package dev.wataru.app;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Settings;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Span;
import dev.wataru.topology.stages.UnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A word-for-word engine whose faults can be called up. Each character is a word. 爆 throws, 深
 * overflows the stack, 永 spends the budget, 巨 is too large for a record, 遅 is slow and 滞 works
 * until the clock stops it. A sentence with 半 is partial, and one with 黙 has no realization.
 */
public final class ToyEngine implements Engine {
  /** If set, the next 乱 meets an outage, which aborts its stage's transaction. */
  static final AtomicBoolean OUTAGE = new AtomicBoolean();

  /** How many times 滞 has waited for {@link #SLOW}. */
  static final AtomicInteger NAPS = new AtomicInteger();

  static final Duration SLOW = Duration.ofMillis(500);

  /** Spans several chunks of the rules topic. Its last byte is the full stop. */
  private static final int FILE_BYTES = 1_200_000;

  private final String name;
  private final String stop;

  private ToyEngine(String name, String stop) {
    this.name = name;
    this.stop = stop;
  }

  /** The engine that the toy pack prefers. */
  public static class Provider implements EngineProvider {
    @Override
    public String name() {
      return "toy";
    }

    @Override
    public void build(Build build) throws IOException {
      Path words = build.source(build.settings().required("words"));
      List<String> lines = Files.readAllLines(words);
      for (int i = 0; i < lines.size(); i++) {
        String[] pair = lines.get(i).split(" ");
        if (pair.length != 2) {
          throw new SourceException(words.toString(), i + 1, "a line is two words");
        }
        build.rule(pair[0], pair[1].getBytes(StandardCharsets.UTF_8));
      }
      byte[] file = new byte[FILE_BYTES];
      new Random(1).nextBytes(file);
      file[FILE_BYTES - 1] = '.';
      Files.write(build.file("stop"), file);
    }

    @Override
    public Engine open(Settings settings, Function<String, Path> files) {
      try {
        byte[] file = Files.readAllBytes(files.apply("stop"));
        return new ToyEngine(name(), Character.toString(file[FILE_BYTES - 1]));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The same, under the name of the engine that the pack tries second. */
  public static final class Fallback extends Provider {
    @Override
    public String name() {
      return "toy-fallback";
    }
  }

  @Override
  public Candidates parse(String sentence, FanOut fanOut, Budget budget) {
    List<Ep> words = new ArrayList<>();
    for (int c : sentence.codePoints().filter(Character::isLetter).toArray()) {
      switch (c) {
        case '爆' -> throw new IllegalStateException("a bug");
        case '乱' -> {
          if (OUTAGE.getAndSet(false)) {
            throw new UnavailableException("an outage", null);
          }
        }
        case '深' -> overflow(0);
        case '永' -> budget.charge(Integer.MAX_VALUE);
        case '遅' -> java.util.concurrent.locks.LockSupport.parkNanos(SLOW.toNanos());
        case '滞' -> dawdle(budget);
        default -> budget.charge(1);
      }
      String carg = c == '巨' ? "x".repeat(2_000_000) : null;
      var span = new Span(words.size(), words.size() + 1);
      words.add(new Ep(Character.toString(c), "h1", Map.of("ARG0", "x2"), carg, span));
    }
    return of(List.of(candidate(List.of(0), words, null, List.of())), List.of());
  }

  private static void dawdle(Budget budget) {
    while (true) {
      // A new share reads the clock at once.
      budget.share(1).charge(0);
      NAPS.incrementAndGet();
      for (long end = System.nanoTime() + SLOW.toNanos(); end - System.nanoTime() > 0; ) {
        java.util.concurrent.locks.LockSupport.parkNanos(end - System.nanoTime());
      }
    }
  }

  private static int overflow(int depth) {
    return overflow(depth + 1) + 1;
  }

  /** One hypothesis with each word's first translation, and one with its last. */
  @Override
  public Candidates transfer(
      List<Candidate> parses, RuleStore rules, FanOut fanOut, Budget budget) {
    List<Candidate> hypotheses = new ArrayList<>();
    for (int choice = 0; choice < 2; choice++) {
      List<Ep> words = new ArrayList<>();
      List<Candidate.Step> steps = new ArrayList<>();
      for (Ep word : parses.get(0).mrs().rels()) {
        List<byte[]> found = rules.rules(word.predicate());
        if (found.isEmpty()) {
          return of(
              List.of(), List.of(new DeadEnd(List.of(0), "no rule for " + word.predicate(), true)));
        }
        String target = new String(found.get(choice * (found.size() - 1)), StandardCharsets.UTF_8);
        words.add(new Ep(target, word.label(), word.args(), null, word.span()));
        steps.add(new Candidate.Step("rule", word.predicate(), target));
      }
      if (choice == 0 || !words.equals(hypotheses.get(0).mrs().rels())) {
        hypotheses.add(candidate(List.of(0, choice), words, null, steps));
      }
    }
    return of(hypotheses, List.of());
  }

  @Override
  public Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget) {
    List<Candidate> realizations = new ArrayList<>();
    for (Candidate hypothesis : hypotheses) {
      String text =
          hypothesis.mrs().rels().stream().map(Ep::predicate).collect(Collectors.joining(" "));
      if (text.contains("-")) {
        return of(List.of(), List.of(new DeadEnd(hypothesis.path(), "a word is silent", true)));
      }
      realizations.add(
          candidate(List.of(0, hypothesis.path().get(1), 0), List.of(), text + stop, List.of()));
    }
    return of(realizations, List.of());
  }

  private Candidate candidate(
      List<Integer> path, List<Ep> words, String text, List<Candidate.Step> steps) {
    Mrs mrs = text == null ? new Mrs("h0", "x2", words, List.of(), List.of(), Map.of()) : null;
    String shortfall = text != null && text.matches(".*(half|semi).*") ? "a word is halved" : null;
    return new Candidate(
        name, path, Map.of("length", 1.0 * words.size()), mrs, text, null, shortfall, steps);
  }

  private static Candidates of(List<Candidate> candidates, List<DeadEnd> deadEnds) {
    Iterator<Candidate> next = candidates.iterator();
    return new Candidates() {
      @Override
      public Candidate next() {
        return next.hasNext() ? next.next() : null;
      }

      @Override
      public List<DeadEnd> deadEnds() {
        return deadEnds;
      }
    };
  }
}
