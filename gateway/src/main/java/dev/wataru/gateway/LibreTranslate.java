package dev.wataru.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Format;
import dev.wataru.text.Characters;
import dev.wataru.text.document.Detection;
import dev.wataru.topology.stages.Alternatives;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The routes of LibreTranslate's API. */
final class LibreTranslate {
  private static final String AUTO = "auto";
  private static final int MOST_TEXTS = 500;
  private static final int MOST_ALTERNATIVES = 10;

  private final Backend backend;

  LibreTranslate(Backend backend) {
    this.backend = backend;
  }

  /** One text of a request. */
  private static final class Item {
    final Document document;
    final ObjectNode detected;
    Split.@Nullable Parts parts;

    /** Null if there is nothing to translate. */
    @Nullable CompletableFuture<Result> result;

    Item(Document document, ObjectNode detected) {
      this.document = document;
      this.detected = detected;
    }
  }

  /** The source languages, and then the other targets. */
  private List<String> codes() {
    List<Direction> all = backend.live.directions();
    return Stream.concat(all.stream().map(Direction::from), all.stream().map(Direction::to))
        .distinct()
        .toList();
  }

  private static ObjectNode language(String code) {
    String name = Locale.forLanguageTag(code).getDisplayName(Locale.ENGLISH);
    return Reply.object().put("code", code).put("name", name.isEmpty() ? code : name);
  }

  Reply languages() {
    ArrayNode out = Reply.object().arrayNode();
    for (String code : codes()) {
      ObjectNode language = language(code);
      ArrayNode targets = language.putArray("targets");
      backend.live.directions().stream()
          .filter(direction -> direction.serves(code, null))
          .forEach(direction -> targets.add(direction.to()));
      out.add(language);
    }
    return Reply.json(out);
  }

  /** Several clients read this before their first translation. */
  Reply settings(boolean keyed) {
    ObjectNode out = Reply.object().put("apiKeys", keyed).put("keyRequired", keyed);
    out.put("charLimit", -1).put("frontendTimeout", 500);
    out.put("filesTranslation", false).put("suggestions", false).putArray("supportedFilesFormat");
    backend.live.directions().stream()
        .findFirst()
        .ifPresent(
            first ->
                out.putObject("language")
                    .<ObjectNode>set("source", language(first.from()))
                    .set("target", language(first.to())));
    return Reply.json(out);
  }

  Reply detect(Call call) {
    String text = String.join("\n", texts(call.fields()));
    List<ObjectNode> ranked = detections(text, codes());
    ArrayNode out = Reply.object().arrayNode();
    ranked.stream().filter(each -> confidence(each) > 0).forEach(out::add);
    return Reply.json(out.isEmpty() ? out.addAll(ranked.stream().limit(1).toList()) : out);
  }

  /** Languages of one script cannot be told apart, so they share its confidence. */
  private static List<ObjectNode> detections(String text, List<String> codes) {
    List<Double> shares = codes.stream().map(code -> Detection.share(text, code)).toList();
    double sum = Math.max(1, shares.stream().mapToDouble(share -> share).sum());
    List<ObjectNode> found = new ArrayList<>();
    for (int index = 0; index < codes.size(); index++) {
      double percent = Math.ceil(100 * shares.get(index) / sum);
      found.add(Reply.object().put("confidence", percent).put("language", codes.get(index)));
    }
    found.sort(Comparator.comparingDouble(each -> -confidence(each)));
    return found;
  }

  private static double confidence(JsonNode detection) {
    return detection.path("confidence").asDouble();
  }

  private static boolean isBatch(Fields fields) {
    return fields.values().path("q").isArray();
  }

  private static List<String> texts(Fields fields) {
    List<String> texts = isBatch(fields) ? fields.texts("q") : List.of(fields.required("q"));
    if (texts.isEmpty()) {
      throw Fields.missing("q");
    } else if (texts.size() > MOST_TEXTS) {
      throw Refusal.tooLarge("q has " + texts.size() + " texts, over the limit of " + MOST_TEXTS);
    }
    return texts;
  }

  Reply translate(Call call) throws InterruptedException {
    Fields fields = call.fields();
    List<String> texts = texts(fields);
    String source = fields.required("source");
    String from = source.equals(AUTO) ? AUTO : known(source);
    String to = known(fields.required("target"));
    Format format = Format.valueOf(fields.choice("format", "text", "html", "markdown"));
    int alternatives = fields.number("alternatives", 0, MOST_ALTERNATIVES);
    List<Item> items = texts.stream().map(text -> item(text, from, to, format)).toList();
    try {
      send(items, alternatives > 0);
      var all = items.stream().flatMap(item -> Stream.ofNullable(item.result));
      if (!backend.await(
          CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new)), Backend.PATIENCE)) {
        throw new Refusal(
            HttpStatus.GATEWAY_TIMEOUT_504,
            "no translation came within %d s; send a long text to /api/documents"
                .formatted(Backend.PATIENCE.toSeconds()));
      }
    } finally {
      items.stream().flatMap(item -> Stream.ofNullable(item.result)).forEach(r -> r.cancel(false));
    }
    ObjectNode out = Reply.object();
    for (Item item : items) {
      Result result = item.result == null ? null : item.result.join();
      String text =
          result == null
              ? item.document.getText()
              : Backend.accepted(result.translation()).getText();
      out.withArray("translatedText").add(text);
      if (from.equals(AUTO)) {
        out.withArray("detectedLanguage").add(item.detected);
      }
      if (alternatives > 0) {
        ArrayNode rivals = out.withArray("alternatives").addArray();
        if (result != null && item.parts != null && !result.traces().isEmpty()) {
          Alternatives.of(item.parts, result.traces(), alternatives).forEach(rivals::add);
        }
      }
    }
    if (!isBatch(fields)) {
      out.properties().forEach(field -> field.setValue(field.getValue().get(0)));
    }
    return Reply.json(out);
  }

  /** Our spelling of a language. A region that we do not tell apart is dropped, as in en-US. */
  private String known(String code) {
    return Stream.of(code, code.split("[-_]", -1)[0])
        .flatMap(form -> codes().stream().filter(form::equalsIgnoreCase))
        .findFirst()
        .orElseThrow(() -> Refusal.malformed(code + " is not supported"));
  }

  private Item item(String text, String source, String to, Format format) {
    ObjectNode detected = Reply.object().put("language", source);
    if (source.equals(AUTO)) {
      // A text with any words that we can translate is taken for that language.
      List<ObjectNode> ranked = detections(text, codes());
      detected =
          ranked.stream()
              .filter(each -> confidence(each) > 0 && serves(each.path("language").asText(), to))
              .findFirst()
              .orElse(ranked.get(0));
    }
    String from = detected.path("language").asText();
    if (!from.equals(to) && !serves(from, to)) {
      throw Refusal.malformed(to + " is not available as a target language from " + from);
    }
    return new Item(
        Document.newBuilder().setText(text).setFrom(from).setTo(to).setFormat(format).build(),
        detected);
  }

  private boolean serves(String from, String to) {
    return backend.live.directions().stream().anyMatch(direction -> direction.serves(from, to));
  }

  /** Alternatives come from traces, so texts have them only while there is room for those. */
  private void send(List<Item> items, boolean rivals) {
    int room = rivals ? Backend.TRACED_SENTENCES : 0;
    for (Item item : items) {
      Document document = item.document;
      if (String.valueOf(document.getFrom()).equals(document.getTo())
          || document.getText().chars().allMatch(c -> Characters.isSpace((char) c))) {
        continue;
      }
      if (room > 0) {
        Split.Parts parts = backend.split(document);
        room -= Backend.sentences(parts);
        item.parts = room >= 0 ? parts : null;
        document.setExplain(room >= 0);
      }
      item.result = backend.submit(UUID.randomUUID().toString(), document);
    }
  }
}
