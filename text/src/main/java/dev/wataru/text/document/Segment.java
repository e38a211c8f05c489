package dev.wataru.text.document;

import java.util.List;
import java.util.Optional;

/**
 * A sentence of a document.
 *
 * @param source the sentence as the document writes it
 * @param text what an engine is given: no markup, and a stand-in for each thing that must not
 *     change
 * @param tags the markup within it, in order
 */
public record Segment(String source, String text, Syntax syntax, List<Slot> slots, List<Tag> tags) {
  /** With more slots or tags than this a sentence is no prose, and its text is left empty. */
  public static final int MOST_PARTS = 200;

  /**
   * Something that passes through an engine under another name.
   *
   * @param value what the document writes. If it is the name itself, an engine may translate it
   */
  public record Slot(String name, String value) {}

  /**
   * Markup before the character of the text at an index.
   *
   * @param nesting 1 if it opens a phrase, -1 if it closes one, and otherwise 0
   */
  public record Tag(String markup, int at, int nesting) {}

  /** Characters of the text, and the characters of its translation that say the same. */
  public record Link(int from, int to, int targetFrom, int targetTo) {}

  public Segment {
    slots = List.copyOf(slots);
    tags = List.copyOf(tags);
  }

  /** Whether any of the text is in a language's script. */
  public boolean isIn(String language) {
    String own = text;
    for (Slot slot : slots) {
      own = own.replace(slot.name, "");
    }
    return own.codePoints().anyMatch(Script.of(language)::isOwn);
  }

  /** The text with what its stand-ins stand for. */
  public String plain() {
    return new Filling(this, text, Syntax.TEXT).text(0, text.length());
  }

  /** Something that must pass through but is not in a translation. */
  public Optional<String> lostIn(String translation) {
    return new Filling(this, translation, syntax).lost();
  }

  /** A translation of the text as the document is to write it. */
  public String fill(String translation, List<Link> links) {
    return new Placement(this, translation, links).write();
  }
}
