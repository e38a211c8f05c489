package dev.wataru.semantics.codec;

import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Span;
import java.io.StringReader;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A format with one XML element a structure. A document is one such element or a list of them. A
 * DTD is never read, so no entity can be declared.
 */
abstract class XmlCodec<T extends Meaning> extends NamedCodec<T> {
  /** How deep elements may nest in a structure. No format needs more than six levels. */
  private static final int MAX_DEPTH = 16;

  private final String tag;

  XmlCodec(String name, Class<T> type, String tag) {
    super(name, type);
    this.tag = tag;
  }

  abstract T decode(XmlElement element);

  abstract void encode(T meaning, XmlElement out);

  @Override
  public final void read(String text, String source, int firstLine, Consumer<? super T> sink) {
    if (text.isBlank()) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    int line = 1;
    try {
      XMLStreamReader in = factory.createXMLStreamReader(new StringReader(text));
      while (in.hasNext()) {
        if (in.next() == XMLStreamConstants.START_ELEMENT
            && !in.getLocalName().equals(tag + "-list")) {
          line = in.getLocation().getLineNumber();
          if (!in.getLocalName().equals(tag)) {
            throw new IllegalArgumentException(
                "expected <" + tag + "> but found <" + in.getLocalName() + ">");
          }
          sink.accept(decode(element(in, in.getLocation().getCharacterOffset(), 1)));
        }
      }
    } catch (XMLStreamException e) {
      line = e.getLocation() == null ? line : Math.max(line, e.getLocation().getLineNumber());
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
      throw new SourceException(source, firstLine + line - 1, "not valid XML: " + cause);
    } catch (IllegalArgumentException e) {
      throw new SourceException(
          source, firstLine + line - 1, "not valid " + name() + ": " + e.getMessage());
    }
  }

  private static XmlElement element(XMLStreamReader in, int start, int depth)
      throws XMLStreamException {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("elements nest deeper than the limit of " + MAX_DEPTH);
    }
    XmlElement element = new XmlElement(in.getLocalName());
    for (int i = 0; i < in.getAttributeCount(); i++) {
      element.attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
    }
    while (in.next() != XMLStreamConstants.END_ELEMENT) {
      Cursor.requireSmall(in.getLocation().getCharacterOffset() - start);
      if (in.isStartElement()) {
        element.children.add(element(in, start, depth + 1));
      } else if (in.isCharacters()) {
        element.text.append(in.getText());
      }
    }
    return element;
  }

  @Override
  public final String write(T meaning, boolean indent) {
    XmlElement out = new XmlElement(tag);
    encode(meaning, out);
    return out.write(indent);
  }

  @Override
  public final Frame frame() {
    return new Frame("<" + tag + "-list>", "", "</" + tag + "-list>");
  }

  static @Nullable Span span(XmlElement element) {
    boolean given =
        element.attributes.containsKey("cfrom") || element.attributes.containsKey("cto");
    return given ? Notation.span(element.number("cfrom"), element.number("cto")) : null;
  }

  static XmlElement setSurface(XmlElement out, @Nullable Span span, @Nullable String surface) {
    return out.set("cfrom", span == null ? -1 : span.from())
        .set("cto", span == null ? -1 : span.to())
        .set("surface", surface);
  }

  static String predicate(XmlElement parent) {
    XmlElement element = parent.child("realpred", "pred", "spred", "gpred");
    return element.name.equals("realpred")
        ? new Predicates.Parts(
                element.attribute("lemma"),
                element.attribute("pos"),
                element.attributes.get("sense"))
            .predicate()
        : element.text.toString();
  }

  /** Adds a predicate by its fields if they spell it exactly, and else whole as {@code whole}. */
  static void addPredicate(XmlElement parent, String predicate, String whole) {
    Predicates.split(predicate)
        .filter(parts -> parts.predicate().equals(predicate))
        .ifPresentOrElse(
            parts ->
                parent
                    .add("realpred")
                    .set("lemma", parts.lemma())
                    .set("pos", parts.pos())
                    .set("sense", parts.sense()),
            () -> parent.with(whole, predicate));
  }
}
