package dev.wataru.phrase;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.semantics.SourceException;
import dev.wataru.text.Encodings;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The engine's table in {@code pack.toml}. See docs/phrase.md. */
final class PhraseSettings {
  private static final String DICTIONARIES = "dictionaries";
  private static final String OPTIONAL_DICTIONARIES = "optional-dictionaries";

  /** The keys that say how to translate, and make no difference to what is trained. */
  static final Set<String> SEARCH_KEYS =
      Set.of("beam", "memory", DICTIONARIES, OPTIONAL_DICTIONARIES);

  /** The keys whose values are files. */
  static final List<String> FILE_KEYS =
      List.of("bitext", "tuning.bitext", "table", "reordering-table", "language-model");

  private static final Set<String> OTHER_KEYS =
      Set.of(
          "encoding",
          "source.tokenizer",
          "target.tokenizer",
          "tuning.pairs",
          "reorder",
          "distortion");

  /** Tuning always searches so widely, so that another beam needs no new training. */
  static final int USUAL_BEAM = 80;

  final Settings values;
  final int beam;
  final int distortion;
  final int tuningPairs;
  final boolean reorder;
  final boolean memory;
  final @Nullable Charset encoding;

  PhraseSettings(Settings values) {
    this.values = values;
    for (String key : values.values().keySet()) {
      if (!SEARCH_KEYS.contains(key) && !FILE_KEYS.contains(key) && !OTHER_KEYS.contains(key)) {
        throw fault("the phrase engine has no setting " + key);
      } else if (!key.endsWith("bitext")
          && !key.endsWith(DICTIONARIES)
          && values.all(key).size() != 1) {
        throw fault(key + " takes one value");
      }
    }
    boolean imported = has("table");
    if (!has("bitext") && !(imported && has("language-model"))) {
      throw fault("the phrase engine needs a bitext, or else a table and a language-model");
    } else if (has("reordering-table") && !imported) {
      throw fault("a reordering-table needs its table");
    }
    reorder = flag("reorder", !imported);
    memory = flag("memory", true);
    beam = number("beam", USUAL_BEAM, 1, 10_000);
    distortion = number("distortion", reorder ? 4 : 12, 0, Decoder.MAX_REACH);
    tuningPairs = number("tuning.pairs", 1500, 0, 100_000);
    try {
      encoding = values.optional("encoding").map(Encodings::named).orElse(null);
    } catch (IllegalArgumentException e) {
      throw fault("encoding: " + e.getMessage());
    }
  }

  boolean has(String key) {
    return !values.all(key).isEmpty();
  }

  Languages languages(String from, String to) {
    Languages usual = Languages.usual(from, to);
    return new Languages(
        writing("source", usual.source()), writing("target", usual.target()), usual.english());
  }

  private Writing writing(String side, Writing usual) {
    String name = choice(side + ".tokenizer", Writing.lower(usual.name()), "ipadic", "spaces");
    return Writing.valueOf(name.toUpperCase(Locale.ROOT));
  }

  List<Path> files(String key, EngineProvider.Build build) {
    return values.all(key).stream().map(build::source).toList();
  }

  List<Path> dictionaries(EngineProvider.Build build) {
    List<Path> files = new ArrayList<>(files(DICTIONARIES, build));
    for (String path : values.all(OPTIONAL_DICTIONARIES)) {
      try {
        files.add(build.source(path));
      } catch (SourceException absent) {
        build.report("Going on without the dictionary " + path + ", which is not there");
      }
    }
    return files;
  }

  private boolean flag(String key, boolean usual) {
    return Boolean.parseBoolean(choice(key, String.valueOf(usual), "true", "false"));
  }

  private String choice(String key, String usual, String one, String other) {
    String value = values.optional(key).orElse(usual);
    if (!value.equals(one) && !value.equals(other)) {
      throw fault("%s must be %s or %s, not %s".formatted(key, one, other, value));
    }
    return value;
  }

  private int number(String key, int usual, int least, int most) {
    String value = values.optional(key).orElse(String.valueOf(usual));
    int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : -1;
    if (number < least || number > most) {
      throw fault(
          "%s must be a whole number from %d to %d, not %s".formatted(key, least, most, value));
    }
    return number;
  }

  private static SourceException fault(String cause) {
    return new SourceException("pack.toml", cause);
  }
}
