package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Builder;
import dev.wataru.hpsg.chart.Cell;
import dev.wataru.hpsg.chart.Tree;
import dev.wataru.hpsg.chart.Unpacker;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.mrs.MrsReader;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.semantics.Mrs;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The readings of a sentence, best first. Each is unpacked when it is asked for, on the budget that
 * the parse was given. Not thread-safe.
 */
public final class Readings {
  private final Cell whole;
  private final Builder builder;
  private final Acceptor acceptor;
  private final MrsReader reader;
  private final RankingModel model;
  private final Workspace work;
  private final List<String> unknownWords;
  private @Nullable Unpacker unpacker;

  Readings(
      Cell whole,
      Builder builder,
      Acceptor acceptor,
      MrsReader reader,
      RankingModel model,
      Workspace work,
      List<String> unknownWords) {
    this.whole = whole;
    this.builder = builder;
    this.acceptor = acceptor;
    this.reader = reader;
    this.model = model;
    this.work = work;
    this.unknownWords = unknownWords;
  }

  /**
   * The next best reading, or null at the end.
   *
   * @throws BudgetExceededException if the budget runs out
   * @throws TooLargeException if unpacking outgrows a limit of the engine
   */
  public @Nullable Reading next() {
    if (unpacker == null) {
      unpacker = new Unpacker(whole, acceptor.roots, model, builder, work);
    }
    Unpacker trees = unpacker;
    for (Unpacker.Scored next = trees.next(); next != null; next = trees.next()) {
      Optional<Reading> reading = reading(next.tree(), next.score());
      if (reading.isPresent()) {
        return reading.get();
      }
    }
    return null;
  }

  /** The next readings, at most {@code limit} of them. */
  public List<Reading> take(int limit) {
    return Stream.generate(this::next).limit(limit).takeWhile(Objects::nonNull).toList();
  }

  /**
   * The readings in the forest that have a derivation's rules, entries and shape, whatever their
   * rank. They are not scored. There are several only if tokens of one place differ.
   */
  public List<Reading> find(Derivation wanted) {
    return whole.edges().stream()
        .flatMap(edge -> builder.matching(edge, wanted).stream())
        .flatMap(tree -> reading(tree, 0).stream())
        .toList();
  }

  /** The words that the lexicon could do nothing with. If there are any, there is no reading. */
  public List<String> unknownWords() {
    return unknownWords;
  }

  private Optional<Reading> reading(Tree tree, double score) {
    return acceptor
        .root(tree.dag(), work)
        .map(
            root -> {
              work.charge(tree.dag().size());
              Mrs mrs = reader.read(tree.dag(), work.strings);
              return new Reading(mrs, tree.derivation(score, true), root, score);
            });
  }
}
