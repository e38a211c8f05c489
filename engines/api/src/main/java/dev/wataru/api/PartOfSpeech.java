package dev.wataru.api;

import java.util.Locale;

/** What sort of word a glossary term is. */
public enum PartOfSpeech {
  NOUN,
  /** A noun that is not counted in the target language. */
  MASS_NOUN,
  NAME,
  VERB,
  ADJECTIVE,
  ADVERB;

  /** The name in glossaries and settings. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether such a word refers to a thing, and not to an event or a state. */
  public boolean isNominal() {
    return this == NOUN || this == MASS_NOUN || this == NAME;
  }
}
