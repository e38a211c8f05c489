package dev.wataru.statistics;

import dev.wataru.semantics.SourceException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads JMdict's XML, and keeps its English glosses. Its entities are not expanded: their names are
 * the codes of EDICT.
 */
final class JmdictReader {
  private static final Pattern CODE = Pattern.compile("&(?!(?:amp|lt|gt|quot|apos);)([\\w-]++);");
  private static final Set<String> COMMON = Set.of("news1", "ichi1", "spec1", "spec2", "gai1");

  private final List<Dictionary.Entry> entries = new ArrayList<>();
  private final List<String> spellings = new ArrayList<>();
  private final List<String> readings = new ArrayList<>();
  private final List<Dictionary.Sense> senses = new ArrayList<>();
  private final List<String> usage = new ArrayList<>();
  private final List<String> glosses = new ArrayList<>();
  private final List<String> classes = new ArrayList<>();
  private List<String> lastClasses = List.of();
  private boolean common;
  private int line;

  private JmdictReader() {}

  static List<Dictionary.Entry> read(String text, String name, BiConsumer<Integer, String> fault) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // JMdict's own DTD has brackets in its comments, which a parser that skips it mistakes.
    int root = Math.max(0, text.indexOf("<JMdict>"));
    String body =
        "\n".repeat((int) text.chars().limit(root).filter(c -> c == '\n').count())
            + CODE.matcher(text.substring(root)).replaceAll("$1");
    JmdictReader reader = new JmdictReader();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(body));
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          reader.start(xml);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          reader.end(xml.getLocalName(), fault);
        }
      }
    } catch (XMLStreamException e) {
      throw new SourceException(
          name,
          e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
          "broken XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
    return reader.entries;
  }

  private void start(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "entry" -> {
        List.of(spellings, readings, senses).forEach(List::clear);
        lastClasses = List.of();
        common = false;
        line = xml.getLocation().getLineNumber();
      }
      case "keb" -> add(xml.getElementText(), spellings);
      case "reb" -> add(xml.getElementText(), readings);
      case "ke_pri", "re_pri" -> common |= COMMON.contains(xml.getElementText().strip());
      case "pos" -> add(xml.getElementText().intern(), classes);
      case "misc" -> add(xml.getElementText().intern(), usage);
      case "gloss" -> {
        String language = xml.getAttributeValue(XMLConstants.XML_NS_URI, "lang");
        if (language == null || language.equals("eng")) {
          add(Dictionary.withoutNotes(xml.getElementText()), glosses);
        }
      }
      default -> {}
    }
  }

  private static void add(String text, List<String> list) {
    if (!text.isBlank()) {
      list.add(text.strip());
    }
  }

  private void end(String element, BiConsumer<Integer, String> fault) {
    if (element.equals("sense")) {
      lastClasses = classes.isEmpty() ? lastClasses : List.copyOf(classes);
      if (!glosses.isEmpty()) {
        senses.add(
            new Dictionary.Sense(
                Stream.concat(lastClasses.stream(), usage.stream()).toList(),
                List.copyOf(glosses)));
      }
      List.of(classes, usage, glosses).forEach(List::clear);
    } else if (element.equals("entry")) {
      if (senses.isEmpty() || (spellings.isEmpty() && readings.isEmpty())) {
        fault.accept(line, "the entry has no " + (senses.isEmpty() ? "English gloss" : "word"));
      } else {
        entries.add(
            new Dictionary.Entry(
                List.copyOf(spellings), List.copyOf(readings), List.copyOf(senses), common, line));
      }
    }
  }
}
