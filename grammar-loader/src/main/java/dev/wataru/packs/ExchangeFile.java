package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Origin;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.text.ExchangeXml;
import dev.wataru.text.ExchangeXml.Element;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The corrections in a term base (TBX) or a translation memory (TMX). */
final class ExchangeFile {
  private static final Pattern RETIRED =
      Pattern.compile("(?i)deprecated|superseded|obsolete|notRecommended");

  private final String name;
  private final Direction direction;

  ExchangeFile(String name, Direction direction) {
    this.name = name;
    this.direction = direction;
  }

  List<Correction> read(String text, Consumer<String> warnings) {
    List<Correction> found = new ArrayList<>();
    Faults faults = new Faults();
    List<Integer> skipped = new ArrayList<>();
    ExchangeXml.read(
        text,
        name,
        entry -> {
          faults.watch(
              () -> {
                if (!found.addAll(entry.tag().equals("tu") ? sentences(entry) : terms(entry))) {
                  skipped.add(entry.line());
                }
              });
          if (found.size() > CorrectionFile.MAX_ENTRIES) {
            throw CorrectionFile.tooMany(name);
          }
        });
    faults.refuseIfAny();
    if (!skipped.isEmpty()) {
      warnings.accept(
          "%s:%d: left out for want of %s or %s; entries of that kind: %d"
              .formatted(name, skipped.get(0), direction.from(), direction.to(), skipped.size()));
    }
    return found;
  }

  private static String status(Element term) {
    return term.first("administrativeStatus", "normativeAuthorization", "usageStatus");
  }

  private List<Correction> sentences(Element unit) {
    String source = unit.segment(direction.from());
    String target = unit.segment(direction.to());
    return source.isBlank() || target.isBlank()
        ? List.of()
        : List.of(CorrectionFile.approved(source, target, new Origin(name, unit.line())));
  }

  private static Stream<Element> terms(Element concept, String language) {
    return concept
        .inLanguage(language)
        .flatMap(part -> part.all("tig", "ntig", "termSec"))
        .filter(term -> !term.first("term").isBlank());
  }

  /** Every source term of a concept gets its preferred target term, and never a retired one. */
  private List<Correction> terms(Element concept) {
    Optional<Element> best =
        terms(concept, direction.to())
            .filter(term -> !RETIRED.matcher(status(term)).find())
            .min(Comparator.comparing(term -> !status(term).contains("preferred")));
    if (best.isEmpty()) {
      return List.of();
    }
    List<Correction> found = new ArrayList<>();
    for (Element source : terms(concept, direction.from()).toList()) {
      String part =
          Stream.of(best.get(), source)
              .map(term -> term.first("partOfSpeech").strip())
              .filter(stated -> !stated.isEmpty() && !stated.equalsIgnoreCase("other"))
              .findFirst()
              .orElse("");
      found.add(
          CorrectionFile.term(
              source.first("term"),
              best.get().first("term"),
              part,
              new Origin(name, source.line())));
    }
    return found;
  }
}
