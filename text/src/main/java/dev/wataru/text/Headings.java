package dev.wataru.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the source and target columns in the header of a bilingual table. */
public final class Headings {
  private static final Pattern DIVIDERS = Pattern.compile("[\\s・]+");
  private static final String NOUN = "[_-]?(term|word|text|sentence|segment)?s?";

  private final List<Pattern> sourceNames;
  private final List<Pattern> targetNames;

  /** For a table from one language to another, named by their tags. */
  public Headings(String from, String to) {
    this.sourceNames = names(from, "(source|src|from|original)" + NOUN + "|term|sentence|原文|原語|用語");
    this.targetNames = names(to, "(target|tgt|to|translation|reference)" + NOUN + "|訳|訳文|訳語|翻訳");
  }

  /** What a column may be called: by its language, or failing that by its role. */
  private static List<Pattern> names(String tag, String role) {
    Locale language = Locale.forLanguageTag(tag);
    String words =
        Stream.of(Locale.ENGLISH, Locale.JAPANESE, language)
            .map(reader -> Pattern.quote(key(language.getDisplayLanguage(reader))))
            .collect(Collectors.joining("|"));
    String own = "(" + Pattern.quote(language.getLanguage()) + "([_-][a-z]{2,4})?|" + words + ")";
    return List.of(
        Pattern.compile(own + NOUN + "(\\(.*\\))?|.*[(\\[]" + own + "[)\\]]"),
        Pattern.compile("(" + role + ")(\\(.*\\))?"));
  }

  /** The first column that has the earliest possible of some names in lower case, or -1. */
  public static int column(List<String> header, List<Pattern> names) {
    for (Pattern wanted : names) {
      for (int i = 0; i < header.size(); i++) {
        if (header.get(i).length() < 100 && wanted.matcher(key(header.get(i))).matches()) {
          return i;
        }
      }
    }
    return -1;
  }

  /** Whether some cells name both columns. */
  public boolean isHeader(List<String> cells) {
    int source = source(cells);
    int target = target(cells);
    return source >= 0 && target >= 0 && source != target;
  }

  public int source(List<String> header) {
    return column(header, sourceNames);
  }

  public int target(List<String> header) {
    return column(header, targetNames);
  }

  private static String key(String heading) {
    return DIVIDERS
        .matcher(Normalizer.normalize(heading, Normalizer.Form.NFKC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
