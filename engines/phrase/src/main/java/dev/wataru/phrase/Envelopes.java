package dev.wataru.phrase;

import dev.wataru.api.Alignment;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidate.Payload;
import dev.wataru.api.Candidate.Step;
import dev.wataru.phrase.Option.Kind;
import dev.wataru.phrase.Translation.Piece;
import dev.wataru.semantics.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the engine's stages hand on as candidates, and how they explain it. */
final class Envelopes {
  /** Stands for the engine in a translation that is a repaired match. */
  static final String MEMORY = "memory";

  private static final String ORDERS = "phrase-orders/1";
  private static final String WORDS = "phrase-words/1";

  private Envelopes() {}

  /** What a parse holds. */
  record Parse(String sentence, List<Reorderer.Order> orders) {}

  static Candidate parse(String engine, Parse parse, List<Word> words) {
    List<Step> steps = new ArrayList<>(List.of(new Step("words", "", surfaces(words))));
    for (Reorderer.Order order : parse.orders) {
      String score = String.format(Locale.ROOT, "%.2f", order.score());
      steps.add(
          new Step(
              "order",
              score,
              surfaces(Arrays.stream(order.places()).mapToObj(words::get).toList())));
    }
    ByteBuffer data =
        Bytes.of(
            out -> {
              Bytes.putText(out, parse.sentence);
              for (Reorderer.Order order : parse.orders) {
                Bytes.putInts(out, order.places());
                out.writeDouble(order.score());
              }
            });
    return new Candidate(
        engine, List.of(0), Map.of(), null, null, new Payload(ORDERS, data), null, steps);
  }

  static Parse read(Candidate parse) {
    ByteBuffer in = data(parse, ORDERS);
    Parse read = new Parse(Bytes.text(in), new ArrayList<>());
    while (in.hasRemaining()) {
      read.orders.add(new Reorderer.Order(Bytes.ints(in), in.getDouble()));
    }
    return read;
  }

  private static ByteBuffer data(Candidate candidate, String type) {
    Payload payload = candidate.payload();
    if (payload == null || !payload.type().equals(type)) {
      throw new IllegalArgumentException("the phrase engine expected a payload of type " + type);
    }
    return payload.data().duplicate();
  }

  /** A repaired match stands under {@link #MEMORY}, and a word left untranslated is a shortfall. */
  static Candidate hypothesis(
      List<Integer> path,
      Translator.Offer offer,
      Map<String, Double> features,
      List<Match> matches) {
    Match repaired = offer.match();
    List<Word> gaps = offer.gaps();
    return hypothesis(
        repaired == null ? PhraseEngineProvider.NAME : MEMORY,
        path,
        offer.pieces(),
        features,
        gaps.isEmpty() ? null : "no translation is known for " + surfaces(gaps),
        repaired != null
            ? List.of(step(MEMORY, repaired))
            : matches.stream().limit(1).map(match -> step("compared with", match)).toList());
  }

  /** A hypothesis holds each target word with the spans of its source words. */
  static Candidate hypothesis(
      String engine,
      List<Integer> path,
      List<Piece> pieces,
      Map<String, Double> features,
      @Nullable String shortfall,
      List<Step> first) {
    ByteBuffer data =
        Bytes.of(
            out -> {
              for (Piece piece : pieces) {
                for (int j = 0; j < piece.target().size(); j++) {
                  Bytes.putText(out, piece.target().get(j));
                  Bytes.putInts(out, spans(piece, j));
                }
              }
            });
    return new Candidate(
        engine,
        path,
        features,
        null,
        String.join(" ", Translation.words(pieces)),
        new Payload(WORDS, data),
        shortfall,
        steps(first, pieces));
  }

  private static int[] spans(Piece piece, int target) {
    return IntStream.range(0, piece.source().size())
        .filter(i -> piece.links().holds(i, target))
        .mapToObj(i -> piece.source().get(i).span())
        .flatMapToInt(span -> IntStream.of(span.from(), span.to()))
        .toArray();
  }

  private static List<Step> steps(List<Step> first, List<Piece> pieces) {
    List<Step> steps = new ArrayList<>(first);
    for (Piece piece : pieces) {
      if (piece.origin().kind() != Kind.MEMORY) {
        String detail =
            (surfaces(piece.source()) + " -> " + String.join(" ", piece.target())).strip();
        steps.add(
            new Step(Writing.lower(piece.origin().kind().name()), piece.origin().name(), detail));
      }
    }
    return steps;
  }

  private static Step step(String kind, Match match) {
    Example example = match.example();
    return new Step(
        kind,
        example.origin(),
        "%s -> %s (%d%% alike)"
            .formatted(
                String.join(" ", example.source()),
                String.join(" ", example.target()),
                (int) (100 * match.similarity())));
  }

  private static String surfaces(List<Word> words) {
    return words.stream().map(Word::surface).collect(Collectors.joining(" "));
  }

  /** The words of a hypothesis as a sentence, with their alignment. */
  static Candidate realization(Candidate hypothesis, Languages languages) {
    List<String> words = new ArrayList<>();
    List<int[]> spans = new ArrayList<>();
    for (ByteBuffer in = data(hypothesis, WORDS); in.hasRemaining(); ) {
      words.add(Bytes.text(in));
      spans.add(Bytes.ints(in));
    }
    Writing.Joined joined = languages.write(words);
    List<Alignment.Link> links = new ArrayList<>();
    for (int j = 0; j < words.size(); j++) {
      int[] ends = spans.get(j);
      int start = joined.starts()[j];
      for (int i = 0; i < ends.length; i += 2) {
        links.add(
            new Alignment.Link(
                new Span(ends[i], ends[i + 1]), start, start + words.get(j).length()));
      }
    }
    return new Candidate(
        hypothesis.engine(),
        Stream.concat(hypothesis.path().stream(), Stream.of(0)).toList(),
        hypothesis.features(),
        null,
        joined.text(),
        new Alignment(links).payload(),
        hypothesis.shortfall(),
        List.of());
  }
}
