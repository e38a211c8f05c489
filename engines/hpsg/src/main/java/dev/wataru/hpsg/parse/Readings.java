package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Builder;
import dev.wataru.hpsg.chart.Cell;
import dev.wataru.hpsg.chart.ForestCopy;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.chart.Tree;
import dev.wataru.hpsg.chart.Unpacker;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.mrs.MrsReader;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.Forest;
import dev.wataru.hpsg.rank.LocalTrees;
import dev.wataru.semantics.Mrs;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The readings of a sentence, best first. Each is unpacked when it is asked for, on the budget that
 * the parse was given. Not thread-safe.
 */
public final class Readings {
  private final Words words;
  private final Supplier<@Nullable SpanChart> wider;
  private final Function<Cell, Unpacker> unpackers;
  private final Builder builder;
  private final Acceptor acceptor;
  private final MrsReader reader;
  private final Workspace work;
  private SpanChart chart;
  private @Nullable Unpacker unpacker;
  private boolean found;

  Readings(
      Words words,
      SpanChart chart,
      Supplier<@Nullable SpanChart> wider,
      Function<Cell, Unpacker> unpackers,
      Builder builder,
      Acceptor acceptor,
      MrsReader reader) {
    this.words = words;
    this.chart = chart;
    this.wider = wider;
    this.unpackers = unpackers;
    this.builder = builder;
    this.acceptor = acceptor;
    this.reader = reader;
    this.work = words.work;
  }

  /**
   * The next best reading, or null at the end.
   *
   * @throws BudgetExceededException if the budget runs out
   * @throws TooLargeException if unpacking outgrows a limit of the engine
   */
  public @Nullable Reading next() {
    Reading reading = unpack();
    while (reading == null && !found && widen()) {
      reading = unpack();
    }
    found |= reading != null;
    return reading;
  }

  private boolean widen() {
    SpanChart next = wider.get();
    if (next != null) {
      chart = next;
      unpacker = null;
    }
    return next != null;
  }

  private Cell whole() {
    return chart.cell(0, words.length);
  }

  private @Nullable Reading unpack() {
    Unpacker trees = unpacker == null ? unpackers.apply(whole()) : unpacker;
    unpacker = trees;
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
    return whole().edges().stream()
        .flatMap(edge -> builder.matching(edge, wanted).stream())
        .flatMap(tree -> reading(tree, 0).stream())
        .toList();
  }

  /** The forest with the features of a model that is being trained. */
  public Forest forest(LocalTrees features) {
    return ForestCopy.of(whole(), acceptor.roots, features, work);
  }

  /** What the latest chart holds. */
  public Remains remains() {
    return chart.remains();
  }

  /** The words that the lexicon could do nothing with. If there are any, there is no reading. */
  public List<String> unknownWords() {
    return words.unknown();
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
