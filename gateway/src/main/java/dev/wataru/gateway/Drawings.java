package dev.wataru.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import dev.wataru.api.Alignment;
import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Span;
import dev.wataru.semantics.codec.DmrsSvg;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Draws a candidate's meaning over its sentence, or over the words that realize it. */
final class Drawings {
  private static final int MOST_CHARS = 100_000;

  private Drawings() {}

  static Reply draw(Call call) {
    if (call.body().length > MOST_CHARS) {
      throw Refusal.tooLarge("a drawing's request is over the limit of " + MOST_CHARS + " bytes");
    }
    Fields fields = call.fields();
    Mrs mrs = SimpleMrs.read(fields.required("mrs"), "mrs", 1);
    String text = Objects.requireNonNullElse(fields.optional("text"), "");
    List<Alignment.Link> links =
        fields.list("alignment").stream().map(link -> link(link, text)).toList();
    List<Ep> rels =
        links.isEmpty()
            ? mrs.rels()
            : mrs.rels().stream()
                .map(
                    ep ->
                        new Ep(
                            ep.predicate(),
                            ep.label(),
                            ep.args(),
                            ep.carg(),
                            span(ep, mrs, links, text)))
                .toList();
    try {
      var placed =
          new Mrs(
              mrs.top(), mrs.index(), rels, mrs.hcons(), mrs.icons(), mrs.properties(), null, text);
      Dmrs dmrs = placed.mapPredicates(Predicates::strip).as(Dmrs.class);
      return Reply.text(HttpStatus.OK_200, "image/svg+xml", DmrsSvg.draw(List.of(dmrs)));
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed("the MRS cannot be drawn: " + e.getMessage());
    }
  }

  private static Alignment.Link link(JsonNode numbers, String text) {
    int from = numbers.path(2).asInt(-1);
    int to = numbers.path(3).asInt(-1);
    if (from < 0 || to < from || to > text.length()) {
      throw Refusal.malformed(
          "an alignment has four numbers, of which the last two lie in the text");
    }
    return new Alignment.Link(new Span(numbers.path(0).asInt(), numbers.path(1).asInt()), from, to);
  }

  /** In code points, as an MRS counts, where an alignment counts in UTF-16. */
  private static @Nullable Span span(Ep ep, Mrs mrs, List<Alignment.Link> links, String text) {
    return said(ep, links, text)
        .or(() -> determiner(ep, mrs, links, text))
        .map(at -> new Span(text.codePointCount(0, at.from()), text.codePointCount(0, at.to())))
        .orElse(null);
  }

  private static String lemma(Ep ep) {
    return Objects.requireNonNullElse(ep.carg(), ep.predicate())
        .replaceFirst("^_", "")
        .split("[_+]", -1)[0];
  }

  /** A quantifier that stems from no source word is the last word like it before its noun. */
  private static Optional<Span> determiner(
      Ep ep, Mrs mrs, List<Alignment.Link> links, String text) {
    if (!ep.isQuantifier() || lemma(ep).isEmpty()) {
      return Optional.empty();
    }
    Pattern word = Pattern.compile("(?iU)\\b" + Pattern.quote(lemma(ep)) + "\\w?\\b");
    return mrs.rels().stream()
        .filter(noun -> !noun.isQuantifier() && Objects.equals(noun.arg0(), ep.arg0()))
        .flatMap(noun -> said(noun, links, text).stream())
        .limit(1)
        .flatMap(noun -> word.matcher(text).region(0, noun.from()).results())
        .filter(match -> links.stream().noneMatch(link -> link.from() == match.start()))
        .reduce((earlier, later) -> later)
        .map(match -> new Span(match.start(), match.end()));
  }

  /**
   * The words that say a predication. Several may stem from one source word, so a word that is
   * spelt like the predication's is preferred.
   */
  private static Optional<Span> said(Ep ep, List<Alignment.Link> links, String text) {
    List<Alignment.Link> own =
        links.stream().filter(link -> link.source().equals(ep.span())).toList();
    String lemma = lemma(ep);
    List<Alignment.Link> alike =
        own.stream()
            .filter(
                link ->
                    text.regionMatches(true, link.from(), lemma, 0, Math.min(3, lemma.length())))
            .toList();
    if (alike.isEmpty() && (own.isEmpty() || ep.isQuantifier())) {
      return Optional.empty();
    }
    Alignment.Link word = alike.isEmpty() ? own.get(own.size() - 1) : alike.get(0);
    return Optional.of(new Span(word.from(), word.to()));
  }
}
