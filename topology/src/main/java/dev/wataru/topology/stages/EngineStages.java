package dev.wataru.topology.stages;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.packs.Pack;
import dev.wataru.packs.PackException;
import dev.wataru.packs.PackSpec;
import dev.wataru.packs.Ranking;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.DeadEndRecord;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Selector;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import dev.wataru.semantics.SourceException;
import dev.wataru.serdes.AvroBinary;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Parse, transfer and realize: each draws candidates from the sentence's engine, within the pack's
 * budget and fan-out, and reports on it. Whatever the engine does, the sentence goes on.
 */
public final class EngineStages {
  public static final List<Stage> STAGES = List.of(Stage.parse, Stage.transfer, Stage.realize);

  private static final Logger LOG = LoggerFactory.getLogger(EngineStages.class);
  private static final AvroBinary<CandidateRecord> CANDIDATES =
      new AvroBinary<>(CandidateRecord.class);
  private static final AvroBinary<Sentence> SENTENCES = new AvroBinary<>(Sentence.class);

  /** The realizations that an explanation shows under {@code first}: the winner and its rivals. */
  private static final int EXPLAINED_REALIZATIONS = 4;

  private static final int EXPLAINED_DEAD_ENDS = 50;

  private final Packs packs;
  private final Duration timeCap;

  /** Stages that stop at the pack's wall-clock cap, or at {@code timeCap} if that comes sooner. */
  public EngineStages(Packs packs, Duration timeCap) {
    this.packs = packs;
    this.timeCap = timeCap;
  }

  /** Runs one of {@link #STAGES}. A sentence that is already lost passes through. */
  public Batch run(Stage stage, Batch input) {
    if (stage != Stage.parse && input.candidates().isEmpty()) {
      return input;
    }
    var run = new Run(stage, input.sentence());
    try {
      run.draw(input.candidates());
    } catch (UnavailableException e) {
      throw e;
    } catch (BudgetExceededException e) {
      run.cut(String.valueOf(e.getMessage()), e.repeatable());
    } catch (RefusedException | PackException | SourceException | UncheckedIOException e) {
      LOG.warn("Cannot use the pack {}: {}", input.sentence().getPack(), e.getMessage());
      run.cut(String.valueOf(e.getMessage()), false);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      // The message may quote the user's text, so only the place is logged.
      LOG.warn(
          "{} failed with {} at {}",
          stage,
          e.getClass().getName(),
          Stream.of(e.getStackTrace()).limit(4).toList());
      run.cut("the engine failed: " + e, !(e instanceof VirtualMachineError));
    }
    return run.finish();
  }

  /** One stage's work on one sentence. */
  private final class Run {
    private final Stage stage;
    private final Sentence sentence;
    private final Report report;
    private final List<CandidateRecord> output = new ArrayList<>();
    private final List<DeadEnd> deadEnds = new ArrayList<>();

    Run(Stage stage, Sentence sentence) {
      this.stage = stage;
      this.sentence = sentence;
      this.report = Batch.report(sentence, stage);
    }

    void draw(List<CandidateRecord> records) {
      Pack pack = packs.open(sentence.getVersion());
      Pack.Member member =
          pack.engines(sentence.getFrom(), sentence.getTo()).stream()
              .filter(candidate -> candidate.name().equals(report.getEngine()))
              .findFirst()
              .orElseThrow(() -> new RefusedException("the pack has no such engine"));
      Engine engine = member.engine();
      engine.open();
      if (sentence.getSelect() == Selector.ranked) {
        rivals(pack).forEach(rival -> rival.engine().open());
      }
      FanOut fanOut = pack.spec().fanOut();
      PackSpec.Budgets budgets = pack.spec().budgets();
      Duration cap = Collections.min(List.of(timeCap, budgets.clock()));
      List<Candidate> input = records.stream().map(Envelopes::read).toList();
      switch (stage) {
        case parse ->
            take(
                fanOut.parses(),
                Budget.of(budgets.parse(), cap),
                budget -> engine.parse(sentence.getText(), fanOut, budget));
        case transfer ->
            take(
                input.size() * fanOut.transfers(),
                Budget.of(budgets.transfer(), cap),
                budget -> engine.transfer(input, member.rules(), fanOut, budget));
        default ->
            take(
                stopsAtFirst() ? 1 : input.size() * fanOut.realizations(),
                Budget.of(budgets.realize(), cap),
                budget -> scored(pack, engine.realize(input, fanOut, budget)));
      }
    }

    /** Realizations with their confidence and, under {@code ranked}, their scores. */
    private Candidates scored(Pack pack, Candidates realizations) {
      PackSpec.Direction direction = pack.spec().direction(sentence.getFrom(), sentence.getTo());
      if (sentence.getSelect() != Selector.ranked) {
        return pack.isRanked(direction)
            ? realizations.map(pack.ranking(direction).rater(report.getEngine()))
            : realizations;
      }

      Answer best = sentence.getBest();
      Ranking.Earlier earlier =
          best == null || best.getStatus() == Status.untranslated
              ? null
              : new Ranking.Earlier(best.getText(), best.getStatus() == Status.translated);
      return realizations.map(
          pack.ranking(direction).scorer(rivals(pack), sentence.getText(), earlier));
    }

    /** The engines that have had a turn at the sentence, or will have one. */
    private List<Pack.Member> rivals(Pack pack) {
      Set<String> asked = new HashSet<>(sentence.getEngines());
      sentence.getReports().forEach(earlier -> asked.add(earlier.getEngine()));
      return pack.engines(sentence.getFrom(), sentence.getTo()).stream()
          .filter(member -> asked.contains(member.name()))
          .toList();
    }

    private boolean stopsAtFirst() {
      return stage == Stage.realize && sentence.getSelect() == Selector.first;
    }

    private void take(int most, Budget budget, Function<Budget, Candidates> start) {
      Candidates candidates = null;
      try {
        candidates = start.apply(budget);
        for (int drawn = 0; drawn < most; drawn++) {
          Candidate candidate = candidates.next();
          if (candidate == null) {
            return;
          }
          add(candidate);
        }
      } finally {
        report.setWork(budget.spent());
        if (candidates != null) {
          deadEnds.addAll(candidates.deadEnds());
        }
      }
      report.setSkipped(stopsAtFirst());
      if (stopsAtFirst() && sentence.getExplain() && !output.isEmpty()) {
        addRivals(candidates);
      }
    }

    /** Draws a few more for the explanation alone: what befalls them does not touch the answer. */
    private void addRivals(Candidates candidates) {
      try {
        for (int drawn = 1; drawn < EXPLAINED_REALIZATIONS; drawn++) {
          Candidate rival = candidates.next();
          if (rival == null) {
            report.setSkipped(false);
            return;
          }
          add(rival);
        }
      } catch (BudgetExceededException e) {
        LOG.debug("No more rivals: {}", e.getMessage());
      }
    }

    private void add(Candidate candidate) {
      if (stage == Stage.realize && candidate.text() == null) {
        throw new IllegalStateException("a realization has no text");
      }
      CandidateRecord record = Envelopes.write(candidate, sentence.getExplain());
      if (!fits(record)) {
        record.setSteps(List.of());
        if (!fits(record)) {
          String reason = "a candidate is over the limit of " + Limits.CANDIDATE_BYTES + " bytes";
          deadEnds.add(new DeadEnd(candidate.path(), reason, true));
          return;
        }
      }
      output.add(record);
    }

    private boolean fits(CandidateRecord record) {
      return CANDIDATES.encode(record).length <= Limits.CANDIDATE_BYTES;
    }

    void cut(String reason, boolean repeatable) {
      report.setCut(Limits.brief(reason));
      report.setRepeatable(repeatable);
    }

    Batch finish() {
      report.setCount(output.size());
      if (!deadEnds.stream().allMatch(DeadEnd::repeatable)) {
        report.setRepeatable(false);
      }
      if (output.isEmpty()) {
        report.setReason(reason());
      }
      if (sentence.getExplain()) {
        explain();
      }
      return new Batch(Batch.with(sentence, report), output);
    }

    private String reason() {
      String cut = report.getCut();
      if (cut != null) {
        return cut;
      }
      return deadEnds.isEmpty()
          ? "the engine found nothing"
          : Limits.brief(deadEnds.get(0).reason());
    }

    private void explain() {
      report.setDeadEnds(
          deadEnds.stream()
              .limit(EXPLAINED_DEAD_ENDS)
              .map(end -> new DeadEndRecord(end.path(), Limits.brief(end.reason())))
              .toList());
      List<CandidateRecord> shown = new ArrayList<>();
      int room = Limits.TRACE_BYTES - SENTENCES.encode(sentence).length;
      for (CandidateRecord candidate : output) {
        room -= CANDIDATES.encode(candidate).length;
        if (room >= 0) {
          shown.add(candidate);
        }
      }
      report.setCandidates(shown);
    }
  }
}
