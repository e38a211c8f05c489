package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.Isomorphism;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The best readings of a sentence that differ in meaning, or else its {@link Fragments}. */
final class Parses implements Candidates {
  /** Readings that are unpacked for each one asked for. Many trees may share a meaning. */
  private static final int READINGS_PER_PARSE = 10;

  private final Source source;
  private final Supplier<List<Token>> tokenizer;
  private final Budget budget;
  private List<Token> lattice = List.of();
  private final MrsSettings settings;
  private final String sentence;
  private final int most;
  private final Set<Isomorphism.Key> meanings = new HashSet<>();
  private final List<DeadEnd> deadEnds = new ArrayList<>();
  private @Nullable Readings readings;
  private long readingsLeft;

  Parses(
      Source source,
      Supplier<List<Token>> tokenizer,
      MrsSettings settings,
      String sentence,
      int most,
      Budget budget) {
    this.source = source;
    this.tokenizer = tokenizer;
    this.budget = budget;
    this.settings = settings;
    this.sentence = sentence;
    this.most = most;
    this.readingsLeft = (long) most * READINGS_PER_PARSE;
  }

  @Override
  public @Nullable Candidate next() {
    try {
      while (meanings.size() < most && readingsLeft > 0) {
        readingsLeft--;
        if (readings == null) {
          lattice = tokenizer.get();
          readings = source.parse(lattice, budget);
        }
        Readings forest = readings;
        Reading reading = forest.next();
        if (reading == null) {
          List<String> unknown = forest.unknownWords();
          end(
              unknown.isEmpty()
                  ? "no parse covers the whole sentence"
                  : "the source grammar has no word for " + String.join(", ", unknown));
          return meanings.isEmpty() ? fragments() : null;
        } else if (meanings.add(Isomorphism.key(reading.mrs()))) {
          return Lineage.child(
              Lineage.SENTENCE,
              meanings.size() - 1,
              Map.of("parse.score", reading.score()),
              settings.withForceOf(sentence, reading.mrs()),
              null,
              null,
              List.of(Lineage.step(reading.derivation())));
        }
      }
    } catch (TooLargeException e) {
      end(String.valueOf(e.getMessage()));
    }
    return null;
  }

  private @Nullable Candidate fragments() {
    List<Piece> pieces =
        settings.remedies.contains(Remedy.FRAGMENTS)
            ? new Fragments(source, sentence, lattice, budget).cover()
            : List.of();
    if (pieces.isEmpty()) {
      return null;
    }
    String cover = pieces.stream().map(Piece::text).collect(Collectors.joining(" | "));
    return Lineage.child(
        Lineage.SENTENCE,
        0,
        Map.of(),
        Piece.join(pieces),
        null,
        deadEnds.get(0).reason(),
        List.of(new Candidate.Step("repair", "fragments", cover)));
  }

  private void end(String reason) {
    readingsLeft = 0;
    if (meanings.isEmpty()) {
      deadEnds.add(new DeadEnd(List.of(), reason, true));
    }
  }

  @Override
  public List<DeadEnd> deadEnds() {
    return List.copyOf(deadEnds);
  }
}
