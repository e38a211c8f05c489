package dev.wataru.transfer.engine;

import dev.wataru.api.Correction.Term;
import dev.wataru.api.PartOfSpeech;
import dev.wataru.api.Settings;
import dev.wataru.hpsg.generate.Lemma;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Predicates;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/**
 * How a pack's grammars take glossary terms: its {@code glossary} keys. See docs/corrections.md.
 */
final class GlossarySettings {
  static final String KEY =
      "glossary\\.(noun|mass-noun|name|verb|adjective|adverb)"
          + "\\.(like|replaces|predicate|drop|uninflected|assume-source|assume-target)";

  private static final Pattern LIKE = Pattern.compile("([^|?]+)(?:\\|([^|?]*)(\\?)?)?");
  private static final String LEMMA = "{}";

  private final Map<PartOfSpeech, Kind> kinds = new EnumMap<>(PartOfSpeech.class);

  /**
   * A word of the source grammar that a term behaves like.
   *
   * @param ending what the term must end in; the rest of it is its stem
   * @param optional whether a term may be written without the ending
   */
  record Like(String stem, String ending, boolean optional) {}

  /** The settings of one part of speech. */
  record Kind(
      PartOfSpeech partOfSpeech,
      List<Like> likes,
      Pattern replaces,
      String predicate,
      Optional<Pattern> drop,
      Optional<Pattern> uninflected,
      Optional<Pattern> assumeSource,
      Optional<Pattern> assumeTarget) {
    /** The words with the longest ending that fits a term; or else those that need none. */
    List<Like> likesOf(String key) {
      List<Like> fitting =
          likes.stream()
              .filter(like -> key.endsWith(like.ending) && !key.equals(like.ending))
              .toList();
      int longest = fitting.stream().mapToInt(like -> like.ending.length()).max().orElse(-1);
      return longest < 0
          ? likes.stream().filter(Like::optional).toList()
          : fitting.stream().filter(like -> like.ending.length() == longest).toList();
    }

    boolean replaces(String sourcePredicate) {
      return replaces.matcher(Predicates.normalize(sourcePredicate)).find();
    }

    /** A predication of a parse, made to mean the term's translation. */
    Ep apply(Term term, Ep ep) {
      String target = term.target();
      if (!predicate.contains(LEMMA)) {
        String own = ep.carg() == null ? predicate : ep.predicate();
        return new Ep(own, ep.label(), ep.args(), target, ep.span());
      }
      int cut =
          uninflected
              .map(tail -> tail.matcher(target))
              .filter(Matcher::find)
              .map(Matcher::start)
              .filter(start -> start > 0)
              .orElse(target.length());
      String lemma = Lemma.of(target.substring(0, cut).strip(), target.substring(cut).strip());
      return new Ep(predicate.replace(LEMMA, lemma), ep.label(), ep.args(), null, ep.span());
    }

    private boolean isAssumed(Term term) {
      return assumeSource.filter(form -> form.matcher(Term.key(term.source())).find()).isPresent()
          || assumeTarget.filter(form -> form.matcher(term.target()).find()).isPresent();
    }
  }

  GlossarySettings(Settings settings) {
    for (PartOfSpeech partOfSpeech : PartOfSpeech.values()) {
      String prefix = "glossary." + partOfSpeech.label() + ".";
      if (settings.values().keySet().stream().anyMatch(key -> key.startsWith(prefix))) {
        settings.required(prefix + "like");
        settings.required(prefix + "replaces");
        kinds.put(
            partOfSpeech,
            new Kind(
                partOfSpeech,
                settings.all(prefix + "like").stream().map(GlossarySettings::like).toList(),
                pattern(settings, prefix + "replaces").orElseThrow(),
                settings.required(prefix + "predicate"),
                pattern(settings, prefix + "drop"),
                pattern(settings, prefix + "uninflected"),
                pattern(settings, prefix + "assume-source"),
                pattern(settings, prefix + "assume-target")));
      }
    }
  }

  private static Like like(String text) {
    Matcher like = LIKE.matcher(text);
    if (!like.matches()) {
      throw MrsSettings.fault(
          "the glossary's word " + text + " must be STEM, STEM|ENDING or STEM|ENDING?");
    }
    return new Like(
        like.group(1), Objects.requireNonNullElse(like.group(2), ""), like.group(3) != null);
  }

  private static Optional<Pattern> pattern(Settings settings, String key) {
    try {
      return settings.optional(key).map(Pattern::compile);
    } catch (PatternSyntaxException e) {
      throw MrsSettings.fault(key + " is a broken regular expression: " + e.getDescription());
    }
  }

  Collection<Kind> kinds() {
    return kinds.values();
  }

  /** The settings for a term's part of speech, whether stated or assumed. */
  Kind kind(Term term) {
    PartOfSpeech partOfSpeech =
        Objects.requireNonNullElseGet(
            term.partOfSpeech(),
            () ->
                kinds.values().stream()
                    .filter(kind -> kind.isAssumed(term))
                    .map(Kind::partOfSpeech)
                    .reduce((earlier, later) -> later)
                    .orElse(PartOfSpeech.NOUN));
    Kind kind = kinds.get(partOfSpeech);
    if (kind == null) {
      throw term.origin()
          .fault(
              "this pack takes no %s as a term: its pack.toml has no glossary.%<s"
                  .formatted(partOfSpeech.label()));
    }
    return kind;
  }

  Term check(Term term) {
    Kind kind = kind(term);
    if (kind.likesOf(Term.key(term.source())).isEmpty()) {
      throw term.origin()
          .fault(
              "write the %s %s in its dictionary form, which ends in one of %s"
                  .formatted(
                      kind.partOfSpeech.label(),
                      term.source(),
                      kind.likes.stream()
                          .map(Like::ending)
                          .distinct()
                          .collect(Collectors.joining(", "))));
    }
    String target =
        kind.drop.map(drop -> drop.matcher(term.target()).replaceFirst("")).orElse(term.target());
    return new Term(term.source(), target, kind.partOfSpeech, term.origin());
  }
}
