package dev.wataru.text.document;

/**
 * A stretch of a document's source that belongs to its running text. Whatever lies between two of
 * them, such as a block's tag or a table's bar, ends a paragraph and is kept as it is.
 *
 * @param syntax that of the text around it
 */
record Inline(Kind kind, int start, int end, Syntax syntax) {
  enum Kind {
    /** Characters, perhaps with escapes. */
    TEXT,
    /** A line break that a reader does not see. */
    WRAP,
    /** Something that stands in a sentence as a word but is not translated, such as code. */
    ATOM,
    /** An image or control: a word if a particle follows it, and otherwise a mark. */
    OBJECT,
    /** Something beside the sentence, such as a comment or a footnote's number. */
    MARK,
    OPEN,
    CLOSE
  }
}
