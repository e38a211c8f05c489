package dev.wataru.app.drill;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.app.CommandException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Measures a worker's HTTP gateway. */
final class GatewayTrial {
  private static final int SAMPLES = 41;
  private static final int CLIENTS = 64;
  private static final int READINGS = 4;
  private static final int TOO_MANY = 429;
  private static final Duration LOAD = Duration.ofMinutes(1);
  private static final Duration PAUSE = Duration.ofMillis(250);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI server;
  private final List<String> texts;
  private final Measure.Report report;

  GatewayTrial(URI server, List<String> texts, Measure.Report report) {
    this.server = server;
    this.texts = texts;
    this.report = report;
  }

  private HttpResponse<String> translate(String text) throws InterruptedException {
    ObjectNode body = JsonNodeFactory.instance.objectNode().put("q", text);
    return post("/translate", body.put("source", "auto").put("target", "en"));
  }

  /** Sends as the inspector does. */
  private HttpResponse<String> post(String route, ObjectNode body) throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(server.resolve(route))
            .header("Content-Type", "application/json")
            .header("Origin", "http://" + server.getAuthority())
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
            .build();
    try {
      return http.send(request, HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each client sends a mark that passes through, and fails the run if its answer lacks that. */
  void load(Meter meter) throws IOException, InterruptedException {
    Map<Integer, Long> statuses = new ConcurrentSkipListMap<>();
    var serial = new AtomicLong();
    long end = System.nanoTime() + LOAD.toNanos();
    List<CompletableFuture<Void>> clients =
        IntStream.range(0, CLIENTS)
            .mapToObj(
                client ->
                    CompletableFuture.runAsync(
                        () -> client(end, serial, statuses), task -> new Thread(task).start()))
            .toList();
    List<Long> heap = new ArrayList<>();
    while (heap.size() < READINGS) {
      heap.add(Math.round(meter.liveHeap() / 1e6));
      Thread.sleep(
          Math.max(0, (end - System.nanoTime()) / 1_000_000 / (READINGS + 1 - heap.size())));
    }
    clients.forEach(CompletableFuture::join);
    heap.add(Math.round(meter.liveHeap() / 1e6));
    report.line(
        "%d clients for %d s: answers by status %s, each 200 its own; live heap %s MB",
        CLIENTS, LOAD.toSeconds(), statuses, heap);
  }

  private void client(long end, AtomicLong serial, Map<Integer, Long> statuses) {
    try {
      while (System.nanoTime() - end < 0) {
        long number = serial.incrementAndGet();
        String mark = "request" + number + ".";
        var answer = translate(texts.get((int) (number % texts.size())) + "\n" + mark);
        statuses.merge(answer.statusCode(), 1L, Long::sum);
        if (answer.statusCode() == TOO_MANY) {
          Thread.sleep(Duration.ofSeconds(1).toMillis());
        } else if (!answer.body().contains(mark)) {
          throw new CommandException(mark + " got " + answer.statusCode() + " " + answer.body());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The same sentences go over HTTP and straight to the topic, by turns. */
  void latency(Traffic traffic) throws InterruptedException {
    List<Double> gateway = new ArrayList<>();
    List<Double> kafka = new ArrayList<>();
    for (int index = 0; index < SAMPLES; index++) {
      String text = texts.get(index % texts.size());
      Thread.sleep(PAUSE.toMillis());
      long start = System.nanoTime();
      traffic.translate(List.of(text));
      kafka.add((System.nanoTime() - start) / 1e6);
      Thread.sleep(PAUSE.toMillis());
      gateway.add(millis(text, HttpURLConnection.HTTP_OK));
    }
    Collections.sort(gateway);
    Collections.sort(kafka);
    report.line(
        "median of %d: %.0f ms over HTTP, %.0f ms through the topics",
        SAMPLES, gateway.get(SAMPLES / 2), kafka.get(SAMPLES / 2));
  }

  void addTerm(String source, String target) throws InterruptedException {
    ObjectNode change = JsonNodeFactory.instance.objectNode();
    change
        .putArray("add")
        .addObject()
        .put("kind", "term")
        .put("source", source)
        .put("target", target);
    expect(HttpURLConnection.HTTP_OK, post("/api/rules", change));
  }

  void outage(Child broker) throws InterruptedException {
    broker.kill();
    report.line(
        "with the broker killed, 503 after %.0f ms, and the next after %.0f ms",
        millis(texts.get(0), HttpURLConnection.HTTP_UNAVAILABLE),
        millis(texts.get(0), HttpURLConnection.HTTP_UNAVAILABLE));
  }

  private double millis(String text, int status) throws InterruptedException {
    long start = System.nanoTime();
    expect(status, translate(text));
    return (System.nanoTime() - start) / 1e6;
  }

  private static void expect(int status, HttpResponse<String> answer) {
    if (answer.statusCode() != status) {
      throw new CommandException("the gateway said " + answer.statusCode() + " " + answer.body());
    }
  }
}
