package dev.wataru.transfer.learn;

import dev.wataru.api.Settings;
import dev.wataru.semantics.SourceException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code learn} keys of the engine's table, checked. See docs/learning.md. */
public final class LearnSettings {
  private static final String PREFIX = "learn.";
  private static final Pattern KEY =
      Pattern.compile(
          "bitext|encoding|(optional-)?dictionaries|rules|methods|aligner|binding|configuration"
              + "|stage|before|singles-before|words-before|templates|rule-type|strip-spaces|parsed-pairs|cleaning|properties"
              + "|determiner|spent-event|flat-modifiers|(source|target)\\.(drop|optional|prefilters|parse-budget)"
              + "|target\\.quantifiers");
  private static final Pattern CONFIGURATION = Pattern.compile("[SMPO][1-6]");

  /** Where rules come from. */
  enum Method {
    LPA,
    SGA,
    TEMPLATES,
    DICTIONARY,
    PHRASES,
    BOOTSTRAP;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Classes of one side's predicates.
   *
   * @param dropped never in a rule
   * @param optional not aligned, but in a rule that has all their arguments
   * @param prefiltered in a rule only with a node below them
   */
  record Classes(
      Predicate<String> dropped, Predicate<String> optional, Predicate<String> prefiltered) {}

  final Set<Method> methods = EnumSet.noneOf(Method.class);
  final Classes source;
  final Classes target;
  final Predicate<String> quantifiers;
  final Predicate<String> flatModifiers;
  final Predicate<String> isContent;
  final String prefix;
  final boolean stripsSpaces;
  final boolean samples;
  final boolean bindsByPosition;
  final Configuration configuration;
  final int cleaning;

  private final Settings settings;

  /**
   * Reads the settings.
   *
   * @param predicates gives the test for the list of predicates under a key
   * @param isContent whether a source predicate carries content
   * @throws SourceException if one is unknown or bad
   */
  public LearnSettings(
      Settings settings,
      Function<String, Predicate<String>> predicates,
      Predicate<String> isContent) {
    this.settings = settings;
    this.isContent = remembered(isContent);
    for (String key : settings.values().keySet()) {
      if (key.startsWith(PREFIX) && !KEY.matcher(key.substring(PREFIX.length())).matches()) {
        throw fault("the mrs engine has no setting " + key);
      }
    }
    Function<String, Predicate<String>> listed = key -> remembered(predicates.apply(PREFIX + key));
    source = classes("source.", listed);
    target = classes("target.", listed);
    quantifiers = listed.apply("target.quantifiers");
    flatModifiers = listed.apply("flat-modifiers");
    prefix = settings.optional("transfer.untranslated-prefix").orElse("");
    stripsSpaces = choice("strip-spaces", "false", "true");
    samples = choice("aligner", "em", "sampling");
    bindsByPosition = choice("binding", "alignment", "position");
    String name = text("configuration", "P3");
    if (!CONFIGURATION.matcher(name).matches()) {
      throw fault(
          "learn.configuration must be S, M, P or O and an order from 1 to 6, such as P3, not "
              + name);
    }
    configuration = new Configuration(name.charAt(0), name.charAt(1) - '0');
    cleaning = number("cleaning", 0);
    readMethods();
  }

  private void readMethods() {
    List<String> labels = Stream.of(Method.values()).map(Method::label).toList();
    for (String label : all("methods")) {
      if (!labels.contains(label)) {
        throw fault(
            "learn.methods has " + label + ", which is none of " + String.join(", ", labels));
      }
      Method method = Method.values()[labels.indexOf(label)];
      methods.add(method);
      settings.required(PREFIX + "before");
      if (method != Method.LPA && method != Method.SGA) {
        settings.required(PREFIX + "templates");
      }
      if (method != Method.DICTIONARY) {
        settings.required(PREFIX + "bitext");
      } else if (all("optional-dictionaries").isEmpty()) {
        settings.required(PREFIX + "dictionaries");
      }
    }
    if (!settings.values().containsKey(PREFIX + "methods")
        && !(all("bitext").isEmpty() && all("dictionaries").isEmpty())) {
      throw fault("learn.methods must name some of " + String.join(", ", labels));
    }
    if (all("bitext").size() > 2) {
      throw fault("learn.bitext takes one file or two aligned ones");
    }
  }

  private static Classes classes(String side, Function<String, Predicate<String>> listed) {
    return new Classes(
        listed.apply(side + "drop"),
        listed.apply(side + "optional"),
        listed.apply(side + "prefilters"));
  }

  private static Predicate<String> remembered(Predicate<String> test) {
    Map<String, Boolean> known = new ConcurrentHashMap<>();
    return predicate -> known.computeIfAbsent(predicate, test::test);
  }

  private static SourceException fault(String cause) {
    return new SourceException("pack.toml", cause);
  }

  private boolean choice(String key, String usual, String other) {
    String value = text(key, usual);
    if (!value.equals(usual) && !value.equals(other)) {
      throw fault(PREFIX + key + " must be " + usual + " or " + other + ", not " + value);
    }
    return value.equals(other);
  }

  /** The values of a key below {@code learn}. */
  public List<String> all(String key) {
    return settings.all(PREFIX + key);
  }

  public String text(String key, String otherwise) {
    return settings.optional(PREFIX + key).orElse(otherwise);
  }

  public int number(String key, int otherwise) {
    String value = text(key, String.valueOf(otherwise));
    if (!value.matches("\\d{1,9}")) {
      throw fault(PREFIX + key + " must be a whole number, not " + value);
    }
    return Integer.parseInt(value);
  }

  public boolean learns() {
    return !methods.isEmpty();
  }

  /** The place of the rules that come from parses. */
  public String place() {
    return settings.required(PREFIX + "before");
  }

  /** The place of those among them that take one word. */
  String singlePlace() {
    return text("singles-before", place());
  }

  /** The place of the one-word rules that come from words. */
  String wordPlace() {
    return text("words-before", singlePlace());
  }

  /** Whether learned rules apply to clauses that have no scope yet. */
  boolean isFlat() {
    return !all("flat-modifiers").isEmpty();
  }

  /** Whether a predicate of a view is still the source's. */
  boolean isUntranslated(String predicate) {
    return predicate.startsWith(prefix);
  }
}
