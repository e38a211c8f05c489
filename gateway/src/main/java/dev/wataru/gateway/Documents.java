package dev.wataru.gateway;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Sentence;
import dev.wataru.serdes.PlainJson;
import dev.wataru.topology.RawDocuments;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator.Result;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Takes documents, and keeps the latest answers so that they can be asked for by their ticket. */
final class Documents {
  private static final int MOST_OPEN = 256;
  private static final int MOST_KEPT = 1_000;
  private static final int KEPT_BYTES = 32 << 20;
  private static final Duration ABANDONED = Duration.ofHours(1);

  private final Backend backend;
  private final RuleUsage usage;

  /** Oldest first. */
  private final Map<String, CompletableFuture<Answered>> tickets = new LinkedHashMap<>();

  private record Answered(Reply translation, Reply traces) {
    long size() {
      return translation.body().length + traces.body().length;
    }
  }

  Documents(Backend backend, RuleUsage usage) {
    this.backend = backend;
    this.usage = usage;
  }

  Reply submit(Call call) throws InterruptedException {
    Document document = read(call);
    Duration wait = patience(call, Backend.PATIENCE);
    backend.choose(document);
    Map<Integer, String> texts = document.getExplain() ? sentences(document) : Map.of();
    String ticket = UUID.randomUUID().toString();
    String id = document.getId();
    makeRoom();
    CompletableFuture<Answered> answer =
        backend
            .submit(ticket, document)
            .orTimeout(ABANDONED.toSeconds(), TimeUnit.SECONDS)
            .thenApplyAsync(result -> write(ticket, id, result, texts));
    synchronized (tickets) {
      tickets.put(ticket, answer);
    }
    return await(ticket, answer, wait, Answered::translation)
        .with("Location", "documents/" + ticket);
  }

  /** JSON has a document's fields. Any other body is its text, with the fields in the query. */
  private static Document read(Call call) {
    if (call.type().equals("application/json")) {
      ObjectNode fields = call.fields().values().deepCopy();
      fields.remove("wait");
      return PlainJson.read(fields.toString(), new Document());
    }
    if (!call.type().startsWith("text/")) {
      throw new Refusal(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE_415,
          "the Content-Type must be application/json, text/plain, text/markdown or text/html");
    }
    Document raw = RawDocuments.read(call.body(), call.header("Content-Type"));
    Document document = Backend.document(call.fields(), raw.getText());
    document.setFormat(raw.getFormat());
    return document;
  }

  /** Spans count in a sentence as the engines see it, which a trace does not hold. */
  private Map<Integer, String> sentences(Document document) {
    Split.Parts parts = backend.split(document);
    if (Backend.sentences(parts) > Backend.TRACED_SENTENCES) {
      throw Refusal.tooLarge(
          "explain takes at most %d sentences, and the document has %d"
              .formatted(Backend.TRACED_SENTENCES, Backend.sentences(parts)));
    }
    Map<Integer, String> texts = new HashMap<>();
    for (Sentence sentence : parts.sentences()) {
      texts.put(sentence.getIndex(), sentence.getText());
    }
    return texts;
  }

  private Answered write(
      String ticket, @Nullable String id, Result result, Map<Integer, String> texts) {
    ObjectNode translation = PlainJson.write(Backend.accepted(result.translation()));
    translation.put("id", id == null ? ticket : id).put("ticket", ticket);
    var traces = translation.arrayNode();
    result.traces().forEach(trace -> traces.add(TraceJson.of(trace, texts.get(trace.getIndex()))));
    result.traces().forEach(usage::note);
    return new Answered(Reply.json(translation), Reply.json(traces));
  }

  /** Forgets the oldest answers beyond the bounds. What is under way stays. */
  private void makeRoom() {
    synchronized (tickets) {
      if (tickets.values().stream().filter(answer -> !answer.isDone()).count() >= MOST_OPEN) {
        throw Refusal.busy(MOST_OPEN + " documents are under way; try again");
      }
      long bytes = tickets.values().stream().mapToLong(Documents::size).sum();
      Iterator<CompletableFuture<Answered>> oldest = tickets.values().iterator();
      while (oldest.hasNext() && (bytes > KEPT_BYTES || tickets.size() >= MOST_KEPT)) {
        CompletableFuture<Answered> answer = oldest.next();
        if (answer.isDone()) {
          bytes -= size(answer);
          oldest.remove();
        }
      }
    }
  }

  private static long size(CompletableFuture<Answered> answer) {
    return answer.isDone() && !answer.isCompletedExceptionally() ? answer.join().size() : 0;
  }

  Reply translation(Call call) throws InterruptedException {
    return find(call, Answered::translation);
  }

  Reply traces(Call call) throws InterruptedException {
    return find(call, Answered::traces);
  }

  private Reply find(Call call, Function<Answered, Reply> part) throws InterruptedException {
    String ticket = call.path().substring(call.path().lastIndexOf('/') + 1);
    CompletableFuture<Answered> answer;
    synchronized (tickets) {
      answer = tickets.get(ticket);
    }
    if (answer == null) {
      throw new Refusal(
          HttpStatus.NOT_FOUND_404, "this instance has no such ticket, or has forgotten it");
    }
    return await(ticket, answer, patience(call, Duration.ZERO), part);
  }

  private static Duration patience(Call call, Duration fallback) {
    int most = (int) Backend.PATIENCE.toSeconds();
    return Duration.ofSeconds(call.fields().number("wait", (int) fallback.toSeconds(), most));
  }

  private Reply await(
      String ticket,
      CompletableFuture<Answered> answer,
      Duration wait,
      Function<Answered, Reply> part)
      throws InterruptedException {
    if (!backend.await(answer, wait)) {
      backend.requireCluster();
      return Reply.json(HttpStatus.ACCEPTED_202, Reply.object().put("ticket", ticket));
    }
    return part.apply(
        answer
            .exceptionally(
                failure -> {
                  throw failure.getCause() instanceof TimeoutException
                      ? new Refusal(
                          HttpStatus.GATEWAY_TIMEOUT_504, "no translation came in an hour")
                      : Refusal.of(failure);
                })
            .join());
  }
}
