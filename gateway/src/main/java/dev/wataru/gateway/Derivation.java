package dev.wataru.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the step of kind {@code derivation}, {@code (rule (entry word) (entry word))}, into the
 * JSON of the DELPH-IN web API. A step has no scores, so each is 0, and positions count entries.
 */
final class Derivation {
  static final String STEP = "derivation";

  /** Far above any sentence's, and within what JSON readers take. */
  private static final int DEPTH = 200;

  private static final Pattern OPENING = Pattern.compile("\\(([^ ()]++) ");

  /** A word may be a bracket, or hold brackets in pairs. */
  private static final Pattern WORD = Pattern.compile("(.(?:\\([^() ]*+\\)|[^)])*+)\\)");

  private final String text;
  private int at;
  private int nodes;
  private int words;

  private Derivation(String text) {
    this.text = text;
  }

  /** Nothing if the step is no such tree. */
  static Optional<ObjectNode> read(String name, String detail) {
    var reader = new Derivation("(" + name + " " + detail + ")");
    return Optional.ofNullable(reader.node(0)).filter(tree -> reader.at == reader.text.length());
  }

  private @Nullable ObjectNode node(int depth) {
    String entity = depth < DEPTH ? take(OPENING) : null;
    if (entity == null) {
      return null;
    }
    ObjectNode node = Reply.object().put("id", ++nodes).put("entity", entity);
    node.put("score", 0.0).put("start", words);
    if (!ahead(OPENING).lookingAt()) {
      String form = take(WORD);
      return form == null ? null : node.put("end", ++words).put("form", form);
    }
    ArrayNode daughters = node.arrayNode();
    do {
      ObjectNode daughter = node(depth + 1);
      if (daughter == null) {
        return null;
      }
      daughters.add(daughter);
    } while (skip(" "));
    return skip(")") ? node.put("end", words).set("daughters", daughters) : null;
  }

  private Matcher ahead(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length());
  }

  private @Nullable String take(Pattern pattern) {
    Matcher match = ahead(pattern);
    if (!match.lookingAt()) {
      return null;
    }
    at = match.end();
    return match.group(1);
  }

  private boolean skip(String sign) {
    boolean there = text.startsWith(sign, at);
    at += there ? sign.length() : 0;
    return there;
  }

  /** A tree in the Unified Derivation Format. */
  static String udf(JsonNode node) {
    String below =
        node.has("form")
            ? "(\"" + node.path("form").asText().replaceAll("[\"\\\\]", "\\\\$0") + "\")"
            : node.path("daughters")
                .valueStream()
                .map(Derivation::udf)
                .collect(Collectors.joining(" "));
    return "(%s %s 0 %s %s %s)"
        .formatted(
            node.path("id"),
            node.path("entity").asText(),
            node.path("start"),
            node.path("end"),
            below);
  }
}
