package dev.wataru.transfer.engine;

import dev.wataru.api.Candidate;
import dev.wataru.hpsg.words.Numerals;
import dev.wataru.hpsg.words.Romaji;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.WellFormedness;
import dev.wataru.transfer.Transfer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a transfer result ready for the generator, or finds cheaply that it has no hope there. */
final class Screen {
  private static final Pattern JAPANESE =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]");

  private final MrsSettings settings;
  private final Target target;

  sealed interface Verdict {}

  /** A hypothesis. It has a shortfall if it can only give a partial translation. */
  record Passed(Mrs mrs, @Nullable String shortfall, List<Candidate.Step> repairs)
      implements Verdict {}

  /**
   * A hopeless result.
   *
   * @param distance how far it is from passing, so that the nearest miss can be reported
   * @param culprits predicates that no hypothesis may have
   */
  record Rejected(String reason, int distance, List<String> culprits) implements Verdict {}

  Screen(MrsSettings settings, Target target) {
    this.settings = settings;
    this.target = target;
  }

  Verdict judge(Mrs source, Transfer.Result result) {
    List<Candidate.Step> repairs = new ArrayList<>();
    Mrs mrs = mend(result.mrs(), repairs);
    if (mrs.rels().isEmpty()) {
      return new Rejected("the rules left nothing to say", Integer.MAX_VALUE, List.of());
    }
    List<String> foreign =
        mrs.rels().stream().map(Ep::predicate).distinct().filter(this::isForeign).toList();
    if (!foreign.isEmpty()) {
      return new Rejected(describe(foreign), 1 + foreign.size(), foreign);
    }
    mrs = finish(mrs, repairs);
    List<List<Ep>> groups = WellFormedness.components(mrs);
    if (groups.size() > 1) {
      String index = mrs.index();
      List<Ep> loose =
          Collections.min(
              groups,
              Comparator.<List<Ep>, Boolean>comparing(
                      group -> group.stream().anyMatch(ep -> Objects.equals(ep.arg0(), index)))
                  .thenComparingInt(List::size));
      return new Rejected(
          "the rules left " + list(loose.stream().map(Ep::predicate)) + " unconnected to the rest",
          1,
          List.of());
    }
    return new Passed(mrs, shortfall(source, result.dropped(), mrs), repairs);
  }

  /** What the target can say of a result, which may be unconnected. */
  Mrs salvage(Mrs result, List<Candidate.Step> steps) {
    Mrs mrs = mend(result, steps);
    List<Ep> kept = new ArrayList<>();
    for (Ep ep : mrs.rels()) {
      if (isForeign(ep.predicate())) {
        steps.add(new Candidate.Step("repair", "leave out", settings.bare(ep.predicate())));
      } else {
        kept.add(ep);
      }
    }
    return finish(Piece.part(mrs, mrs.top(), mrs.index(), kept), steps);
  }

  private boolean isForeign(String predicate) {
    return settings.isUntranslated(predicate) || !target.knows(predicate);
  }

  private Mrs mend(Mrs mrs, List<Candidate.Step> steps) {
    return target
        .semi()
        .filter(semi -> settings.remedies.contains(Remedy.REPAIR))
        .map(semi -> new Repairs(semi, settings, target::knows).mend(mrs, steps))
        .orElse(mrs);
  }

  private Mrs finish(Mrs mrs, List<Candidate.Step> steps) {
    return linkTop(mrs.withRels(mrs.rels().stream().map(ep -> respell(ep, steps)).toList()), steps);
  }

  private String describe(List<String> foreign) {
    String left = list(foreign.stream().filter(settings::isUntranslated).map(settings::bare));
    String unknown =
        list(foreign.stream().filter(predicate -> !settings.isUntranslated(predicate)));
    return join(
        left.isEmpty() ? "" : "no rule translates " + left,
        unknown.isEmpty() ? "" : "the target grammar lacks " + unknown);
  }

  private @Nullable String shortfall(Mrs source, List<Integer> dropped, Mrs result) {
    String lost =
        list(
            dropped.stream().map(source.rels()::get).filter(settings::isContent).map(Screen::word));
    String left =
        list(
            result.rels().stream()
                .map(Screen::word)
                .filter(word -> settings.isFromJapanese() && JAPANESE.matcher(word).find()));
    String shortfall =
        join(
            lost.isEmpty() ? "" : "the rules dropped " + lost,
            left.isEmpty() ? "" : left + " is left in Japanese");
    return shortfall.isEmpty() ? null : shortfall;
  }

  private static String word(Ep ep) {
    return Objects.requireNonNullElse(ep.carg(), Predicates.normalize(ep.predicate()));
  }

  private static String list(Stream<String> words) {
    return words.distinct().collect(Collectors.joining(", "));
  }

  private static String join(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + "; " + second;
  }

  /**
   * Narrows the full-width letters and digits of a constant, romanises a name, and writes a numeral
   * in digits.
   */
  private Ep respell(Ep ep, List<Candidate.Step> repairs) {
    String constant = ep.carg();
    if (constant == null || !settings.isFromJapanese()) {
      return ep;
    }
    String spelling = Normalizer.normalize(constant, Normalizer.Form.NFKC);
    if (settings.isName(ep) && JAPANESE.matcher(spelling).find()) {
      spelling = Romaji.name(spelling);
      repairs.add(new Candidate.Step("repair", "romanize", constant + " -> " + spelling));
    } else {
      spelling = Numerals.toDigits(spelling);
    }
    return new Ep(ep.predicate(), ep.label(), ep.args(), spelling, ep.span());
  }

  /**
   * Older grammars make the top a label, or leave it loose. A generator wants it qeq to the highest
   * label: for a loose top, that of the index's predication or of the operators above it.
   */
  static Mrs linkTop(Mrs mrs, List<Candidate.Step> repairs) {
    Set<String> labels = mrs.rels().stream().map(Ep::label).collect(Collectors.toSet());
    List<Constraint> hcons = new ArrayList<>(mrs.hcons());
    hcons.removeIf(
        constraint -> constraint.left().equals(mrs.top()) && !labels.contains(constraint.right()));
    if (hcons.stream()
        .anyMatch(
            constraint -> constraint.left().equals(mrs.top()) && !labels.contains(mrs.top()))) {
      return mrs;
    }
    String label = labels.contains(mrs.top()) ? mrs.top() : highestLabel(mrs);
    if (label == null) {
      return mrs;
    }
    String top = Lineage.newHandles(mrs).next();
    hcons.removeIf(constraint -> constraint.left().equals(mrs.top()));
    hcons.add(0, new Constraint(top, "qeq", label));
    repairs.add(new Candidate.Step("repair", "top", top + " qeq " + label));
    return new Mrs(top, mrs.index(), mrs.rels(), hcons, mrs.icons(), mrs.properties());
  }

  private static @Nullable String highestLabel(Mrs mrs) {
    List<Ep> plain = mrs.rels().stream().filter(ep -> !ep.isQuantifier()).toList();
    String label =
        plain.stream()
            .filter(ep -> ep.arg0() != null && ep.arg0().equals(mrs.index()))
            .map(Ep::label)
            .findFirst()
            .orElse(null);
    for (int steps = 0; label != null && steps < plain.size(); steps++) {
      Set<String> holes = new HashSet<>(Set.of(label));
      for (Constraint constraint : mrs.hcons()) {
        if (constraint.right().equals(label)) {
          holes.add(constraint.left());
        }
      }
      label =
          plain.stream()
              .filter(ep -> !Collections.disjoint(ep.args().values(), holes))
              .map(Ep::label)
              .findFirst()
              .orElse(label);
    }
    return label;
  }
}
