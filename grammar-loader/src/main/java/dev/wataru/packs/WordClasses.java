package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.PartOfSpeech;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that glossaries give to parts of speech. */
final class WordClasses {
  private static final Map<PartOfSpeech, String> NAMES =
      Map.of(
          PartOfSpeech.NOUN, "noun n commonnoun countnoun 名詞 名 普通名詞",
          PartOfSpeech.MASS_NOUN, "massnoun mass uncountable uncountablenoun 不可算名詞",
          PartOfSpeech.NAME, "name propernoun propername propn 固有名詞",
          PartOfSpeech.VERB, "verb v vt vi 動詞 動 自動詞 他動詞 サ変動詞",
          PartOfSpeech.ADJECTIVE, "adjective adj a 形容詞 形容動詞 形",
          PartOfSpeech.ADVERB, "adverb adv 副詞 副");

  private static final Pattern IGNORED = Pattern.compile("[\\s._-]");
  private static final Map<String, PartOfSpeech> BY_NAME = new HashMap<>();

  static {
    NAMES.forEach(
        (part, names) ->
            Pattern.compile(" ").splitAsStream(names).forEach(name -> BY_NAME.put(name, part)));
  }

  private WordClasses() {}

  static PartOfSpeech named(String name, Correction.Origin origin) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    PartOfSpeech part = BY_NAME.get(IGNORED.matcher(plain).replaceAll(""));
    if (part == null) {
      throw origin.fault(
          "'%.40s' is no part of speech; write one of %s, or nothing"
              .formatted(
                  name.strip(),
                  Stream.of(PartOfSpeech.values())
                      .map(PartOfSpeech::label)
                      .collect(Collectors.joining(", "))));
    }
    return part;
  }
}
