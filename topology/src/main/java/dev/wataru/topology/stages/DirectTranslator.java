package dev.wataru.topology.stages;

import dev.wataru.packs.Pack;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs the stages one after another with no broker, several sentences at a time. */
public final class DirectTranslator implements Translator {
  /** Enough documents under way that one slow sentence does not leave the other threads idle. */
  private static final int WINDOW = 256;

  private final Split split;
  private final EngineStages stages;
  private final int threads;

  private record Pending(boolean explain, Split.Parts parts, List<Future<Trace>> traces) {}

  public DirectTranslator(Pack pack, int threads) {
    this.split = new Split(Packs.only(pack));
    this.stages = new EngineStages(Packs.only(pack), pack.spec().budgets().clock());
    this.threads = threads;
  }

  @Override
  public void translate(List<Document> documents, Consumer<Result> results)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<Pending> pending = new ArrayDeque<>();
      for (int sent = 0; sent < documents.size() || !pending.isEmpty(); ) {
        if (sent < documents.size() && pending.size() < WINDOW) {
          Document document = documents.get(sent);
          Split.Parts parts = split.split(String.valueOf(sent++), document);
          List<Future<Trace>> traces =
              parts.sentences().stream().map(s -> pool.submit(() -> translate(s))).toList();
          pending.add(new Pending(document.getExplain(), parts, traces));
        } else {
          results.accept(await(pending.remove()));
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private Trace translate(Sentence sentence) {
    Select.Outcome outcome = new Select.Again(sentence);
    while (outcome instanceof Select.Again again) {
      Batch batch = Batch.of(again.sentence());
      for (Stage stage : EngineStages.STAGES) {
        batch = stages.run(stage, batch);
      }
      outcome = Select.select(batch);
    }
    return ((Select.Answered) outcome).trace();
  }

  private static Result await(Pending pending) throws InterruptedException {
    List<Trace> traces = new ArrayList<>(pending.parts.answered());
    for (Future<Trace> trace : pending.traces) {
      try {
        traces.add(trace.get());
      } catch (ExecutionException e) {
        throw new IllegalStateException("a stage failed", e.getCause());
      }
    }
    traces.sort(Comparator.comparingInt(Trace::getIndex));
    return new Result(
        Assemble.assemble(pending.parts.outline(), traces.stream().map(Trace::getAnswer).toList()),
        pending.explain ? traces : List.of());
  }
}
