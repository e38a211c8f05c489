package dev.wataru.phrase;

import dev.wataru.phrase.Match.Difference;
import dev.wataru.phrase.Translation.Piece;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a near match's translation into one of the sentence (Koehn and Senellart 2010). The target
 * words of each difference go, and the decoder's translation of the new words takes their place.
 */
final class Repair {
  private static final int BEAM = 4;
  private static final int MAX_DIFFERENCES = 4;

  /** A word that is linked more often than this can be neither ignored nor removed unseen. */
  private static final double WEIGHTY = 0.7;

  private final Match match;
  private final List<Word> words;
  private final Model model;
  private final double lmWeight;
  private final Function<List<Word>, List<Translation>> decoder;
  private final Option.Origin origin;

  /**
   * A translation under repair.
   *
   * @param slots what now stands for each target word of the match
   * @param cost the decoder's score for the new words, but for the n-gram model's part
   * @param ignored the link rates of differing words that changed nothing
   * @param inserted how many repairs had no old words to show their place
   */
  record Draft(List<List<Piece>> slots, double cost, double ignored, int inserted) {
    List<Piece> pieces() {
      return slots.stream().flatMap(List::stream).toList();
    }
  }

  Repair(
      Match match,
      List<Word> words,
      Model model,
      double lmWeight,
      Function<List<Word>, List<Translation>> decoder) {
    this.match = match;
    this.words = words;
    this.model = model;
    this.lmWeight = lmWeight;
    this.decoder = decoder;
    this.origin = new Option.Origin(Option.Kind.MEMORY, match.example().origin());
  }

  /** The best repairs; none if the match cannot be repaired safely. */
  List<Draft> drafts() {
    if (match.differences().size() > MAX_DIFFERENCES) {
      return List.of();
    }
    List<List<Piece>> slots =
        IntStream.range(0, match.example().target().size())
            .mapToObj(j -> List.of(kept(j)))
            .toList();
    List<Draft> drafts = List.of(new Draft(slots, 0, 0, 0));
    for (Difference difference : match.differences()) {
      Map<Draft, Double> scores = new IdentityHashMap<>();
      List<Draft> next =
          drafts.stream().flatMap(draft -> mend(draft, difference).stream()).toList();
      next.forEach(
          draft ->
              scores.put(
                  draft,
                  draft.cost + lmWeight * model.lm().sentence(Translation.words(draft.pieces()))));
      drafts = Best.of(next.stream(), draft -> scores.getOrDefault(draft, 0.0), BEAM);
    }
    return drafts;
  }

  private Piece kept(int target) {
    Example example = match.example();
    List<Word> source =
        IntStream.range(0, example.source().size())
            .filter(i -> example.links().has(i, target) && match.place(i) >= 0)
            .mapToObj(i -> words.get(match.place(i)))
            .toList();
    return new Piece(origin, source, List.of(example.target().get(target)), (i, j) -> true);
  }

  private List<Draft> mend(Draft draft, Difference difference) {
    Example example = match.example();
    List<Word> fresh = words.subList(difference.from(), difference.to());
    BitSet stale = new BitSet();
    double unseen = 0;
    double heaviest = 0;
    double all = 0;
    for (int i = difference.oldFrom(); i < difference.oldTo(); i++) {
      double rate = model.linkRate(example.source().get(i));
      BitSet own = targetsOnlyOfDifferences(i);
      if (own.isEmpty() && rate > WEIGHTY) {
        return List.of();
      }
      stale.or(own);
      unseen += own.isEmpty() ? rate : 0;
      heaviest = Math.max(heaviest, rate);
      all += rate;
    }
    for (Word word : fresh) {
      heaviest = Math.max(heaviest, model.linkRate(word.form()));
      all += model.linkRate(word.form());
    }
    List<Draft> drafts = new ArrayList<>();
    if (heaviest <= WEIGHTY) {
      drafts.add(new Draft(draft.slots, draft.cost, draft.ignored + all, draft.inserted));
    }
    List<List<Piece>> cleared = new ArrayList<>(draft.slots);
    stale.stream()
        .forEach(
            j ->
                cleared.set(
                    j,
                    cleared.get(j).stream()
                        .filter(piece -> !piece.origin().equals(origin))
                        .toList()));
    if (fresh.isEmpty() && !stale.isEmpty()) {
      drafts.add(new Draft(cleared, draft.cost, draft.ignored + unseen, draft.inserted));
    } else if (!fresh.isEmpty() && (heaviest > WEIGHTY || !stale.isEmpty())) {
      for (Translation part : decoder.apply(fresh)) {
        double cost = draft.cost + part.score() - lmWeight * part.features()[Feature.LM.ordinal()];
        for (int j = 0; j < cleared.size(); j++) {
          if (stale.isEmpty() || (stale.get(j) && (j == 0 || !stale.get(j - 1)))) {
            List<List<Piece>> slots = new ArrayList<>(cleared);
            slots.set(j, Stream.concat(part.pieces().stream(), slots.get(j).stream()).toList());
            drafts.add(
                new Draft(
                    slots,
                    cost,
                    draft.ignored + unseen,
                    draft.inserted + (stale.isEmpty() ? 1 : 0)));
          }
        }
      }
    }
    return drafts;
  }

  /** The target words of a source word that no weighty, unchanged word shares. */
  private BitSet targetsOnlyOfDifferences(int source) {
    Example example = match.example();
    BitSet targets = new BitSet();
    for (int j = 0; j < example.target().size(); j++) {
      boolean own = example.links().has(source, j);
      for (int i = 0; own && i < example.source().size(); i++) {
        own =
            !example.links().has(i, j)
                || match.place(i) < 0
                || model.linkRate(example.source().get(i)) <= WEIGHTY;
      }
      targets.set(j, own);
    }
    return targets;
  }
}
