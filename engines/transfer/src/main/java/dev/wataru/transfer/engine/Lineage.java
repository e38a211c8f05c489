package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.semantics.Mrs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the engine's candidates descend from each other. */
final class Lineage {
  /** What a sentence's parses descend from. */
  static final Candidate SENTENCE =
      new Candidate(MrsEngineProvider.NAME, List.of(), Map.of(), null, null, null, null, List.of());

  private Lineage() {}

  /** A candidate that keeps its parent's features and adds its own. */
  static Candidate child(
      Candidate parent,
      int rank,
      Map<String, Double> features,
      @Nullable Mrs mrs,
      @Nullable String text,
      @Nullable String shortfall,
      List<Candidate.Step> steps) {
    List<Integer> path = new ArrayList<>(parent.path());
    path.add(rank);
    Map<String, Double> all = new HashMap<>(parent.features());
    all.putAll(features);
    return new Candidate(MrsEngineProvider.NAME, path, all, mrs, text, null, shortfall, steps);
  }

  static Mrs meaning(Candidate candidate) {
    return Objects.requireNonNull(
        candidate.mrs(), "the mrs engine was given a candidate without an MRS");
  }

  /** Names for handles that an MRS does not use. */
  static Iterator<String> newHandles(Mrs mrs) {
    Set<String> used = mrs.variables();
    return Stream.iterate(used.size(), number -> number + 1)
        .map(number -> "h" + number)
        .filter(name -> !used.contains(name))
        .iterator();
  }

  /** A derivation as an explanation shows it: {@code (rule (entry word) (entry word))}. */
  static Candidate.Step step(Derivation derivation) {
    String tree =
        derivation.daughters().stream().map(Lineage::brackets).collect(Collectors.joining(" "));
    return new Candidate.Step(
        "derivation", derivation.name(), Objects.requireNonNullElse(derivation.form(), tree));
  }

  private static String brackets(Derivation node) {
    return "(" + node.name() + " " + step(node).detail() + ")";
  }

  /**
   * The part of a stage's budget for one of the inputs that are left. It is never less than a
   * third, so the best inputs get the most; what one does not use stays for the others.
   */
  static Budget share(Budget budget, int inputsLeft) {
    return budget.share(budget.remaining() / Math.min(inputsLeft, 3));
  }
}
