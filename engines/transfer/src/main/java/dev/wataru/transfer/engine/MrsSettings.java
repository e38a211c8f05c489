package dev.wataru.transfer.engine;

import dev.wataru.api.Settings;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.SourceException;
import dev.wataru.transfer.Dialect;
import dev.wataru.transfer.RuleSource;
import dev.wataru.transfer.learn.LearnSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The engine's table of {@code pack.toml}, checked. See docs/transfer.md. */
final class MrsSettings {
  static final String SOURCE = "source";
  static final String TARGET = "target";

  private static final String PASS_WEIGHT = "-1";
  private static final String CONTENT_WORDS = "~^_[^_]+_[nvas](_|$)";
  private static final Pattern FIXED_KEY =
      Pattern.compile(
          "(source|target)\\.(grammar|overlays|additions|models|treebanks|treebank-renames)|target\\.text|source\\.(tokenizer|question)|target\\.index-properties"
              + "|transfer\\.(cascade|untranslated-prefix|romanize|content-words|function-words|remedies|pass-weight|counted-rules|enough|share)"
              + "|target\\.(plain-senses|quantifier|relax|relax-except|share)"
              + "|(source|target)\\.negations|target\\.identifying"
              + "|learn\\..+|corrections\\.(stage|before)|"
              + GlossarySettings.KEY);
  private static final Pattern STAGE_KEY =
      Pattern.compile("transfer\\.([^.]+)\\.(grammar|overlays|dialect|disable|before\\..+)");

  final List<String> cascade;
  final boolean segmentsJapanese;
  final String untranslatedPrefix;
  final List<String> indexProperties;
  final GlossarySettings glossary;
  final Set<Remedy> remedies;
  final List<String> plainSenses;

  /** The quantifier of a noun that the rules left without one, or nothing. */
  final String quantifier;

  /** The log-probability of passing by all the learned rules for some words. */
  final double passWeight;

  /** The hypotheses of a sentence after which no more are looked for. */
  final int enough;

  /** The most work units for transferring one parse, and for generating from one hypothesis. */
  final int parseShare;

  final int hypothesisShare;

  /** The stage of the cascade that takes added rules. */
  final String correctedStage;

  final Predicate<String> sourceNegations;
  final Predicate<String> targetNegations;

  /** The properties that tell one pronoun from another. */
  final List<String> identifying;

  private final Settings settings;

  /** A property and its value, or nothing. */
  private final List<String> question;

  private final Predicate<String> names;
  private final Predicate<String> countedRules;
  private final Predicate<String> neverRelaxed;
  private final Predicate<String> contentWords;
  private final Predicate<String> functionWords;

  MrsSettings(Settings settings) {
    this.settings = settings;
    List.of("source.grammar", "target.grammar", "transfer.cascade").forEach(settings::required);
    cascade = settings.all("transfer.cascade");
    if (Set.copyOf(cascade).size() < cascade.size()) {
      throw fault("transfer.cascade names a grammar twice");
    }
    for (String key : settings.values().keySet()) {
      var stage = STAGE_KEY.matcher(key);
      if (!FIXED_KEY.matcher(key).matches() && !stage.matches()) {
        throw fault("the mrs engine has no setting " + key);
      }
      if (stage.matches() && !cascade.contains(stage.group(1))) {
        throw fault(key + " is set, but transfer.cascade does not name " + stage.group(1));
      }
    }
    glossary = new GlossarySettings(settings);
    correctedStage = settings.optional("corrections.stage").orElse(cascade.get(0));
    if (!cascade.contains(correctedStage)) {
      throw fault(
          "corrections.stage is " + correctedStage + ", which transfer.cascade does not name");
    }
    segmentsJapanese = choice("source.tokenizer", "repp", "ipadic").equals("ipadic");
    question = settings.all("source.question");
    if (!question.isEmpty() && question.size() != 2) {
      throw fault("source.question must be a property and its value, such as [\"SF\", \"ques\"]");
    }
    indexProperties =
        settings.all("target.index-properties").stream()
            .map(name -> name.toUpperCase(Locale.ROOT))
            .toList();
    untranslatedPrefix = settings.optional("transfer.untranslated-prefix").orElse("");
    remedies = Remedy.read(settings);
    passWeight = logProbability("transfer.pass-weight", PASS_WEIGHT);
    enough = limit("transfer.enough");
    parseShare = limit("transfer.share");
    hypothesisShare = limit("target.share");
    plainSenses = settings.all("target.plain-senses");
    quantifier = settings.optional("target.quantifier").orElse("");
    countedRules = predicates("transfer.counted-rules", List.of());
    neverRelaxed = predicates("target.relax-except", List.of());
    sourceNegations = predicates("source.negations", List.of());
    targetNegations = predicates("target.negations", List.of());
    identifying =
        settings.all("target.identifying").stream()
            .map(name -> name.toUpperCase(Locale.ROOT))
            .toList();
    names = predicates("transfer.romanize", List.of());
    contentWords = predicates("transfer.content-words", List.of(CONTENT_WORDS));
    functionWords = predicates("transfer.function-words", List.of());
  }

  LearnSettings learning() {
    return new LearnSettings(
        settings, key -> predicates(key, List.of()), contentWords.and(functionWords.negate()));
  }

  static SourceException fault(String cause) {
    return new SourceException("pack.toml", cause);
  }

  private int limit(String key) {
    String value = settings.optional(key).orElse(null);
    if (value != null && !value.matches("[1-9]\\d{0,8}")) {
      throw fault(key + " must be a whole number from 1 to 999,999,999, not " + value);
    }
    return value == null ? Integer.MAX_VALUE : Integer.parseInt(value);
  }

  private double logProbability(String key, String usual) {
    String value = settings.optional(key).orElse(usual);
    if (!value.matches("0(\\.0+)?|-\\d{1,3}(\\.\\d+)?")) {
      throw fault(key + " must be a number from -999 to 0, not " + value);
    }
    return Double.parseDouble(value);
  }

  private String choice(String key, String usual, String other) {
    String value = settings.optional(key).orElse(usual);
    if (!value.equals(usual) && !value.equals(other)) {
      throw fault(key + " must be " + usual + " or " + other + ", not " + value);
    }
    return value;
  }

  private Predicate<String> predicates(String key, List<String> otherwise) {
    Set<String> listed = new HashSet<>();
    List<Pattern> patterns = new ArrayList<>();
    for (String value : settings.values().getOrDefault(key, otherwise)) {
      try {
        if (value.startsWith("~")) {
          patterns.add(Pattern.compile(value.substring(1)));
        } else {
          listed.add(bare(value));
        }
      } catch (PatternSyntaxException e) {
        throw fault(
            key + " has the broken regular expression " + value + ": " + e.getDescription());
      }
    }
    return predicate ->
        listed.contains(bare(predicate))
            || patterns.stream().anyMatch(pattern -> pattern.matcher(bare(predicate)).find());
  }

  /** A predicate in normal form, without the mark of the untranslated. */
  String bare(String predicate) {
    return Predicates.normalize(
        isUntranslated(predicate) ? predicate.substring(untranslatedPrefix.length()) : predicate);
  }

  boolean isUntranslated(String predicate) {
    return !untranslatedPrefix.isEmpty()
        && predicate.regionMatches(true, 0, untranslatedPrefix, 0, untranslatedPrefix.length());
  }

  /**
   * A reading, made a question if its sentence ends in a question mark that the grammar ignores.
   */
  Mrs withForceOf(String sentence, Mrs mrs) {
    String index = mrs.index();
    String text = sentence.stripTrailing();
    if (question.isEmpty() || index == null || !(text.endsWith("?") || text.endsWith("？"))) {
      return mrs;
    }
    Map<String, String> values = new LinkedHashMap<>(mrs.propertiesOf(index));
    values.put(question.get(0).toUpperCase(Locale.ROOT), question.get(1));
    Map<String, Map<String, String>> properties = new LinkedHashMap<>(mrs.properties());
    properties.put(index, values);
    return Mrs.sortOf(index).equals("e") ? mrs.withProperties(properties) : mrs;
  }

  /** Whether a meaning's index is marked as a question's, which both grammars must do alike. */
  boolean isQuestion(Mrs mrs) {
    String index = mrs.index();
    return !question.isEmpty()
        && index != null
        && question
            .get(1)
            .equals(mrs.propertiesOf(index).get(question.get(0).toUpperCase(Locale.ROOT)));
  }

  /** A hypothesis without the properties that may be given up for it to generate. */
  Mrs relaxed(Mrs mrs) {
    Map<String, Map<String, String>> all = new LinkedHashMap<>();
    mrs.properties()
        .forEach(
            (variable, values) -> {
              Map<String, String> kept = new LinkedHashMap<>(values);
              if (mrs.rels().stream()
                  .noneMatch(
                      ep -> variable.equals(ep.arg0()) && neverRelaxed.test(ep.predicate()))) {
                settings
                    .all("target.relax")
                    .forEach(name -> kept.remove(name.toUpperCase(Locale.ROOT)));
              }
              all.put(variable, kept);
            });
    return mrs.withProperties(all);
  }

  /** Whether each application of a written rule is counted in a feature of its own. */
  boolean isCounted(String rule) {
    return countedRules.test(rule);
  }

  boolean isName(Ep ep) {
    return names.test(ep.predicate());
  }

  /** Whether a translation that loses this source predication is only partial. */
  boolean isContent(Ep ep) {
    return (ep.carg() != null || contentWords.test(ep.predicate()))
        && !functionWords.test(ep.predicate());
  }

  /** Whether kana or kanji in a hypothesis are words left untranslated. */
  boolean isFromJapanese() {
    return segmentsJapanese || !settings.all("transfer.romanize").isEmpty();
  }

  /** The place in a stage before which added rules apply. */
  Optional<String> gapIn(String stage) {
    return settings.optional("corrections.before").filter(place -> stage.equals(correctedStage));
  }

  /** One stage of the cascade, with its paths resolved. */
  RuleSource stage(String name, Function<String, Path> paths) {
    String prefix = "transfer." + name + ".";
    String places = prefix + "before.";
    Map<String, List<Path>> before = new TreeMap<>();
    settings
        .values()
        .forEach(
            (key, files) -> {
              if (key.startsWith(places)) {
                before.put(key.substring(places.length()), files.stream().map(paths).toList());
              }
            });
    return new RuleSource(
        name,
        paths.apply(settings.required(prefix + "grammar")),
        settings.all(prefix + "overlays").stream().map(paths).toList(),
        choice(prefix + "dialect", "logon", "ace").equals("ace") ? Dialect.ACE : Dialect.LOGON,
        before,
        settings.all(prefix + "disable"));
  }
}
