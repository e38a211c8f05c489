package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Approved;
import dev.wataru.api.Correction.Rule;
import dev.wataru.api.Correction.Term;
import dev.wataru.api.Corrections;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The corrections of one direction: a stack of layers, each a {@link RuleFile} with one {@link
 * StoredCorrection} under each anchor. The newest layer that has an anchor decides. Thread-safe.
 */
final class CorrectionLayers implements Corrections {
  /** Stands for the engine of these layers in a manifest. */
  static final String ENGINE = "corrections";

  private final List<RuleFile> newestFirst = new ArrayList<>();

  /** Opens files that have been verified, given oldest first. */
  CorrectionLayers(List<Path> files) {
    for (Path file : files) {
      try {
        newestFirst.add(0, RuleFile.open(file));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read the corrections in " + file, e);
      }
    }
  }

  /** What the newest layer says of an anchor, even if that is its removal. */
  Optional<StoredCorrection> latest(String anchor) {
    for (RuleFile layer : newestFirst) {
      List<byte[]> found = layer.rules(anchor);
      if (!found.isEmpty()) {
        return Optional.of(StoredCorrection.decode(found.get(0)));
      }
    }
    return Optional.empty();
  }

  Optional<StoredCorrection> live(String anchor) {
    return latest(anchor).filter(stored -> !stored.removed());
  }

  /** The anchors that begin with a prefix, each once and in order. */
  Stream<String> anchors(String prefix) {
    return newestFirst.stream().flatMap(layer -> layer.anchors(prefix)).sorted().distinct();
  }

  Stream<StoredCorrection> liveUnder(String prefix) {
    return anchors(prefix).flatMap(anchor -> live(anchor).stream());
  }

  /** The terms, approved sentences and blocks, each sorted, then the rules in their order. */
  Stream<Correction> all() {
    return Stream.concat(
        Stream.of(StoredCorrection.TERM, StoredCorrection.APPROVED, StoredCorrection.BLOCK)
            .map(prefix -> liveUnder(prefix).map(StoredCorrection::correction))
            .reduce(Stream.empty(), Stream::concat),
        rules().stream());
  }

  Optional<Approved> approved(String sentence) {
    return newestFirst.isEmpty()
        ? Optional.empty()
        : live(StoredCorrection.sentenceAnchor(sentence))
            .map(stored -> (Approved) stored.correction());
  }

  @Override
  public List<Approved> approved() {
    return liveUnder(StoredCorrection.APPROVED)
        .map(stored -> (Approved) stored.correction())
        .toList();
  }

  @Override
  public List<Term> terms(String key) {
    return liveUnder(StoredCorrection.termPrefix(key))
        .map(stored -> (Term) stored.correction())
        .toList();
  }

  @Override
  public boolean mayBeginTerm(String prefix) {
    return newestFirst.stream()
        .anyMatch(layer -> layer.anchors(StoredCorrection.TERM + prefix).findFirst().isPresent());
  }

  @Override
  public Set<String> blocked() {
    return anchors(StoredCorrection.BLOCK)
        .filter(anchor -> live(anchor).isPresent())
        .map(anchor -> anchor.substring(StoredCorrection.BLOCK.length()))
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public List<Rule> rules() {
    return liveUnder(StoredCorrection.RULE)
        .sorted(Comparator.comparingInt(StoredCorrection::rank))
        .map(stored -> (Rule) stored.correction())
        .toList();
  }
}
