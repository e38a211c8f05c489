package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Approved;
import dev.wataru.api.Correction.Block;
import dev.wataru.api.Correction.Origin;
import dev.wataru.api.Correction.Term;
import dev.wataru.semantics.SourceException;
import dev.wataru.text.Characters;
import dev.wataru.text.ExchangeXml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the files that corrections come in. See docs/corrections.md. */
public final class CorrectionFile {
  /** With {@link #MAX_ENTRIES}, what can be checked and published in a heap of 512 MB. */
  public static final int MAX_BYTES = 32 << 20;

  static final int MAX_ENTRIES = 200_000;

  /** Rules are parsed whole, at some fifty times their size. */
  private static final int MAX_RULE_CHARS = 4 << 20;

  private static final int MAX_TERM = 100;
  private static final int MAX_SENTENCE = 2000;
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFD}]");
  private static final Pattern TDL = Pattern.compile("(?m)^\\S+\\s*:=");

  /** What a file holds. */
  public enum Content {
    RULES,
    GLOSSARY,
    SENTENCES
  }

  private CorrectionFile() {}

  /**
   * The corrections of a file, for the direction of a revision.
   *
   * @param name the file's name, which its corrections keep as their origin
   * @param content null to tell it from the name and the text
   * @param option how the user can state the content
   * @throws SourceException if the file is broken, ambiguous or empty
   */
  public static List<Correction> read(
      String name,
      String text,
      @Nullable Content content,
      String option,
      Revision revision,
      Consumer<String> warnings) {
    String lower = name.toLowerCase(Locale.ROOT);
    boolean table = lower.endsWith(".csv") || lower.endsWith(".tsv");
    List<Correction> found;
    if (content == Content.RULES
        || (content == null
            && (lower.endsWith(".tdl")
                || lower.endsWith(".mtr")
                || (!table && TDL.matcher(text).find())))) {
      if (text.length() > MAX_RULE_CHARS) {
        throw new SourceException(
            name, "a file of rules may have at most " + MAX_RULE_CHARS + " characters");
      }
      found = List.copyOf(revision.readRules(name, text));
    } else if (ExchangeXml.claims(name, text)) {
      found = new ExchangeFile(name, revision.direction()).read(text, warnings);
    } else {
      found = new CorrectionTable(name, revision.direction()).read(text, content, option);
    }
    if (found.isEmpty()) {
      throw new SourceException(
          name, "it has no rule, term or sentence for " + revision.direction().label());
    }
    return found;
  }

  static SourceException tooMany(String name) {
    return new SourceException(name, "it has more than " + MAX_ENTRIES + " entries; divide it");
  }

  /** A term as a user wrote it. Its part of speech may be blank. */
  public static Term term(String source, String target, String partOfSpeech, Origin origin) {
    String clean = checked(Characters.clean(source), "source term", MAX_TERM, origin);
    if (Term.key(clean).codePoints().noneMatch(Character::isLetterOrDigit)) {
      throw origin.fault("the source term " + clean + " has no letter or digit");
    }
    return new Term(
        clean,
        checked(Characters.clean(target), "target term", MAX_TERM, origin),
        partOfSpeech.isBlank() ? null : WordClasses.named(partOfSpeech, origin),
        origin);
  }

  public static Approved approved(String source, String target, Origin origin) {
    return new Approved(
        checked(Characters.clean(source), "source sentence", MAX_SENTENCE, origin),
        checked(target, "translation", MAX_SENTENCE, origin),
        origin);
  }

  public static Block block(String rule, Origin origin) {
    return new Block(checked(rule, "rule's name", MAX_SENTENCE, origin), origin);
  }

  /** A correction's kind, what it says and its origin, as lists show them. */
  public static Map<String, String> describe(Correction correction) {
    Map<String, String> fields = new LinkedHashMap<>();
    if (correction instanceof Term term) {
      fields.put("kind", Objects.requireNonNull(term.partOfSpeech()).label());
      fields.put("source", term.source());
      fields.put("target", term.target());
    } else if (correction instanceof Approved approved) {
      fields.put("kind", "sentence");
      fields.put("source", approved.source());
      fields.put("target", approved.target());
    } else if (correction instanceof Correction.Rule rule) {
      fields.put("kind", "rule");
      fields.put("name", rule.name());
      fields.put("text", rule.text());
    } else if (correction instanceof Block block) {
      fields.put("kind", "block");
      fields.put("name", block.name());
    }
    fields.put("origin", correction.origin().toString());
    return fields;
  }

  private static String checked(String text, String what, int limit, Origin origin) {
    String line = SPACE.matcher(text).replaceAll(" ").strip();
    if (line.isEmpty()) {
      throw origin.fault("the " + what + " is missing");
    } else if (line.length() > limit) {
      throw origin.fault("the " + what + " has more than " + limit + " characters");
    } else if (CONTROL.matcher(line).find()) {
      throw origin.fault("the " + what + " has a control character or a damaged one");
    }
    return line;
  }
}
