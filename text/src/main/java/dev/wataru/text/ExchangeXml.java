package dev.wataru.text;

import dev.wataru.semantics.SourceException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Objects;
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
public final class ExchangeXml {
  private static final Pattern OPENING =
      Pattern.compile("\\s*<(\\?xml|!DOCTYPE|!--|tmx|tbx|martif)");
  private static final int MAX_ENTRY_CHARS = 1 << 19;
  private static final int MAX_DEPTH = 64;
  private static final int MAX_ENTRY_ELEMENTS = 20_000;
  private static final Set<String> ROOTS = Set.of("tmx", "tbx", "martif");
  private static final Set<String> ENTRIES = Set.of("tu", "termEntry", "conceptEntry");

  /** Inside a segment, these hold the markup of the document that it came from. */
  private static final Set<String> MARKUP = Set.of("bpt", "ept", "it", "ut");

  private final String name;
  private int elements;

  /**
   * An entry, or an element of one.
   *
   * @param text its own and its descendants'
   */
  public record Element(
      String tag, String type, String language, int line, String text, List<Element> children) {
    /** This and its descendants with one of the given names, or with such a {@code type}. */
    public Stream<Element> all(String... names) {
      return List.of(names).contains(tag) || List.of(names).contains(type)
          ? Stream.of(this)
          : children.stream().flatMap(child -> child.all(names));
    }

    /** The text of the first of {@link #all}; empty if there is none. */
    public String first(String... names) {
      return all(names).map(Element::text).findFirst().orElse("");
    }

    /** An entry's parts in a language: those with its very tag, then those of other regions. */
    public Stream<Element> inLanguage(String wanted) {
      return all("tuv", "langSet", "langSec")
          .filter(part -> primary(part.language).equals(primary(wanted)))
          .sorted(Comparator.comparing(part -> !part.language.equalsIgnoreCase(wanted)));
    }

    /** A translation unit's sentence in a language; empty if there is none. */
    public String segment(String wanted) {
      return inLanguage(wanted).map(part -> part.first("seg")).findFirst().orElse("");
    }

    private static String primary(String language) {
      return Locale.forLanguageTag(language.replace('_', '-')).getLanguage();
    }
  }

  private ExchangeXml(String name) {
    this.name = name;
  }

  /** Whether a file's name or its first characters say that it is TBX or TMX. */
  public static boolean claims(String name, String text) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".tbx") || lower.endsWith(".tmx") || OPENING.matcher(text).lookingAt();
  }

  /**
   * Hands over each translation unit or concept.
   *
   * @throws SourceException if the text is broken, or of another kind
   */
  public static void read(String text, String name, Consumer<Element> entries) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader in = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
      new ExchangeXml(name).entries(in, entries);
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw new SourceException(name, line, "this is not XML that can be read: " + cause);
    } catch (MissingResourceException e) {
      // The JDK's parser has no message for some faults of a document type.
      throw new SourceException(name, "its document type is broken");
    }
  }

  private void entries(XMLStreamReader in, Consumer<Element> entries) throws XMLStreamException {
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
          entries.accept(element(in, depth + 1));
        } else {
          checkDepth(in, ++depth);
        }
      }
    }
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
    if (text.length() > MAX_ENTRY_CHARS) {
      throw fault(in, "an entry has more than " + MAX_ENTRY_CHARS + " characters");
    }
    return new Element(tag, type, language, line, text.toString(), children);
  }

  private SourceException fault(XMLStreamReader in, String cause) {
    return new SourceException(name, in.getLocation().getLineNumber(), cause);
  }
}
