package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Origin;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.semantics.SourceException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A term base in TBX (2 or 3) or a translation memory in TMX, read one entry at a time. A document
 * type is skipped unread, so nothing is fetched and no entity is expanded.
 */
final class ExchangeFile {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_ENTRY_ELEMENTS = 20_000;
  private static final Set<String> ROOTS = Set.of("tmx", "tbx", "martif");
  private static final Set<String> ENTRIES = Set.of("tu", "termEntry", "conceptEntry");

  /** Inside a segment, these hold the markup of the document that it came from. */
  private static final Set<String> MARKUP = Set.of("bpt", "ept", "it", "ut");

  private static final Pattern RETIRED =
      Pattern.compile("(?i)deprecated|superseded|obsolete|notRecommended");

  private final String name;
  private final Direction direction;
  private int elements;

  /**
   * An element of an entry.
   *
   * @param text its own and its descendants'
   */
  private record Element(
      String tag, String type, String language, int line, String text, List<Element> children) {
    /** This and its descendants with one of the given names, or with such a {@code type}. */
    Stream<Element> all(String... names) {
      return List.of(names).contains(tag) || List.of(names).contains(type)
          ? Stream.of(this)
          : children.stream().flatMap(child -> child.all(names));
    }

    String first(String... names) {
      return all(names).map(Element::text).findFirst().orElse("");
    }

    String status() {
      return first("administrativeStatus", "normativeAuthorization", "usageStatus");
    }
  }

  ExchangeFile(String name, Direction direction) {
    this.name = name;
    this.direction = direction;
  }

  List<Correction> read(String text, Consumer<String> warnings) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      return entries(
          factory.createXMLStreamReader(new StringReader(text.stripLeading())), warnings);
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw new SourceException(name, line, "this is not XML that can be read: " + cause);
    } catch (MissingResourceException e) {
      // The JDK's parser has no message for some faults of a document type.
      throw new SourceException(name, "its document type is broken");
    }
  }

  private List<Correction> entries(XMLStreamReader in, Consumer<String> warnings)
      throws XMLStreamException {
    List<Correction> found = new ArrayList<>();
    Faults faults = new Faults();
    List<Integer> skipped = new ArrayList<>();
    for (int depth = 0; in.hasNext(); ) {
      int event = in.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        if (depth == 0 && !ROOTS.contains(in.getLocalName())) {
          throw fault(
              in, "this is neither TBX nor TMX: it begins with <" + in.getLocalName() + ">");
        } else if (ENTRIES.contains(in.getLocalName())) {
          elements = 0;
          Element entry = element(in, depth + 1);
          faults.watch(
              () -> {
                if (!found.addAll(entry.tag.equals("tu") ? sentences(entry) : terms(entry))) {
                  skipped.add(entry.line);
                }
              });
        } else {
          checkDepth(in, ++depth);
        }
        if (found.size() > CorrectionFile.MAX_ENTRIES) {
          throw CorrectionFile.tooMany(name);
        }
      }
    }
    faults.refuseIfAny();
    if (!skipped.isEmpty()) {
      warnings.accept(
          "%s:%d: left out for want of %s or %s; entries of that kind: %d"
              .formatted(name, skipped.get(0), direction.from(), direction.to(), skipped.size()));
    }
    return found;
  }

  private void checkDepth(XMLStreamReader in, int depth) {
    if (depth > MAX_DEPTH) {
      throw fault(in, "elements are nested more than " + MAX_DEPTH + " deep");
    }
  }

  private Element element(XMLStreamReader in, int depth) throws XMLStreamException {
    checkDepth(in, depth);
    if (++elements > MAX_ENTRY_ELEMENTS) {
      throw fault(in, "an entry has more than " + MAX_ENTRY_ELEMENTS + " elements");
    }
    String tag = in.getLocalName();
    String type = Objects.requireNonNullElse(in.getAttributeValue(null, "type"), "");
    String language = Objects.requireNonNullElse(in.getAttributeValue(null, "lang"), "");
    int line = in.getLocation().getLineNumber();
    StringBuilder text = new StringBuilder();
    List<Element> children = new ArrayList<>();
    for (int event = in.next(); event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        Element child = element(in, depth + 1);
        children.add(child);
        text.append(MARKUP.contains(child.tag) ? "" : child.text);
      } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw fault(in, "the entity &" + in.getLocalName() + "; is not expanded; write its text");
      } else if (event != XMLStreamConstants.COMMENT && in.hasText()) {
        text.append(in.getText());
      }
    }
    if (text.length() > CorrectionFile.MAX_BYTES / MAX_DEPTH) {
      throw fault(
          in, "an entry has more than " + CorrectionFile.MAX_BYTES / MAX_DEPTH + " characters");
    }
    return new Element(tag, type, language, line, text.toString(), children);
  }

  private SourceException fault(XMLStreamReader in, String cause) {
    return new SourceException(name, in.getLocation().getLineNumber(), cause);
  }

  /** The parts of an entry in a language: those with its very tag, then those of other regions. */
  private static Stream<Element> inLanguage(Element entry, String tag) {
    String language = Locale.forLanguageTag(tag).getLanguage();
    return entry
        .all("tuv", "langSet", "langSec")
        .filter(
            part ->
                Locale.forLanguageTag(part.language.replace('_', '-'))
                    .getLanguage()
                    .equals(language))
        .sorted(Comparator.comparing(part -> !part.language.equalsIgnoreCase(tag)));
  }

  private List<Correction> sentences(Element unit) {
    String source =
        inLanguage(unit, direction.from()).map(part -> part.first("seg")).findFirst().orElse("");
    String target =
        inLanguage(unit, direction.to()).map(part -> part.first("seg")).findFirst().orElse("");
    return source.isBlank() || target.isBlank()
        ? List.of()
        : List.of(CorrectionFile.approved(source, target, new Origin(name, unit.line)));
  }

  private static Stream<Element> terms(Element concept, String language) {
    return inLanguage(concept, language)
        .flatMap(part -> part.all("tig", "ntig", "termSec"))
        .filter(term -> !term.first("term").isBlank());
  }

  /** Every source term of a concept gets its preferred target term, and never a retired one. */
  private List<Correction> terms(Element concept) {
    Optional<Element> best =
        terms(concept, direction.to())
            .filter(term -> !RETIRED.matcher(term.status()).find())
            .min(Comparator.comparing(term -> !term.status().contains("preferred")));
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
              source.first("term"), best.get().first("term"), part, new Origin(name, source.line)));
    }
    return found;
  }
}
