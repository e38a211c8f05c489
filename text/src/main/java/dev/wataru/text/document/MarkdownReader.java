package dev.wataru.text.document;

import dev.wataru.text.document.Inline.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Delimited;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Finds the running text of CommonMark with GitHub's tables, strikethrough and footnotes. */
final class MarkdownReader {
  /** Bounds the tree: each of these signs may become a node of some hundred bytes. */
  private static final int SIGNS = 400_000;

  private static final String SIGN = "\n\r*_~[]<>`|\\&-+";
  private static final Parser PARSER =
      Parser.builder()
          .extensions(
              List.of(
                  TablesExtension.create(),
                  StrikethroughExtension.create(),
                  FootnotesExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .maxOpenBlockParsers(OverLimitException.DEPTH + 1)
          .maxInlineNesting(OverLimitException.DEPTH + 1)
          .build();

  private static final Pattern FRONT_MATTER =
      Pattern.compile("(?ms)(---|\\+\\+\\+) *\\R(?=#|[^\\s:=]++ ?[:=]).*?^\\1 *$");
  private static final Pattern TITLE = Pattern.compile(" \"([^\"\\\\]++)\" ?\\)$");
  private static final Pattern TAG = Pattern.compile("<(/?)([A-Za-z][\\w-]*)");

  private final Source source;
  private final int offset;

  private MarkdownReader(Source source, int offset) {
    this.source = source;
    this.offset = offset;
  }

  static void read(Source source) {
    OverLimitException.check(
        source.text.chars().filter(c -> SIGN.indexOf(c) >= 0).count(),
        SIGNS,
        "lines and Markdown signs");
    Matcher front = FRONT_MATTER.matcher(source.text);
    int offset = front.lookingAt() ? front.end() : 0;
    Node document;
    try {
      document = PARSER.parse(source.text.substring(offset));
    } catch (IllegalArgumentException e) {
      // The parser's own limit, on the cells that it adds to fill out short rows.
      throw new OverLimitException("the document's tables are too large: " + e.getMessage());
    }
    new MarkdownReader(source, offset).children(document, 0);
  }

  private void children(Node parent, int depth) {
    OverLimitException.checkDepth(depth);
    Node node = parent.getFirstChild();
    while (node != null) {
      node = (node instanceof HtmlInline tag ? html(tag) : visit(node, depth + 1)).getNext();
    }
  }

  private Node visit(Node node, int depth) {
    if (node instanceof SoftLineBreak) {
      add(Kind.WRAP, end(node.getPrevious()), start(node.getNext()));
    } else if (node instanceof Text) {
      add(Kind.TEXT, start(node), end(node));
    } else if (node instanceof Code) {
      add(Kind.ATOM, start(node), end(node));
    } else if (node instanceof Image) {
      add(Kind.OBJECT, start(node), end(node));
      labels(node);
    } else if (node instanceof FootnoteReference) {
      add(Kind.MARK, start(node), end(node));
    } else if (node instanceof Link || node instanceof Delimited) {
      phrase(node, depth);
    } else if (node instanceof HtmlBlock) {
      // Within a quotation, its lines would hold the quotation's signs.
      if (start(node) >= 0 && !isQuoted(node)) {
        HtmlReader.read(source, start(node), end(node), null);
      }
    } else {
      children(node, depth);
    }
    return node;
  }

  private boolean isQuoted(Node block) {
    return block.getSourceSpans().stream()
        .skip(1)
        .map(span -> offset + span.getInputIndex() - span.getColumnIndex())
        .anyMatch(line -> source.text.startsWith(">", line));
  }

  private void phrase(Node node, int depth) {
    int from = start(node.getFirstChild());
    int to = end(node.getLastChild());
    if (from < 0 || to < 0 || source.text.startsWith("<", start(node))) {
      add(Kind.ATOM, start(node), end(node));
      return;
    }
    add(Kind.OPEN, start(node), from);
    children(node, depth);
    add(Kind.CLOSE, to, end(node));
    if (node instanceof Link) {
      labels(node);
    }
    // The text of [text] and [text][] is also the name of their address.
    if (node instanceof Link && Set.of("]", "][]").contains(source.text.substring(to, end(node)))) {
      String label = source.text.substring(from, to);
      if (label.chars().anyMatch(c -> c >= 0x80)) {
        source.replace(to, end(node), "][" + label + "]");
      }
    }
  }

  /** Notes the title of a link or image, and an image's description if that is plain text. */
  private void labels(Node node) {
    int end = end(node);
    int words = end(node.getLastChild());
    if (end < 0 || node.getSourceSpans().size() > 1) {
      return;
    }
    // In ![text] and ![text][], the text is the name of the address.
    if (node instanceof Image
        && node.getFirstChild() instanceof Text only
        && only.getNext() == null
        && end - words > "][]".length()) {
      source.label(start(only), words, Syntax.MARKDOWN);
    }
    Matcher title = TITLE.matcher(source.text).region(Math.max(start(node), words), end);
    if (title.find()) {
      source.label(title.start(1), title.end(1), Syntax.MARKDOWN);
    }
  }

  /** Reads a tag, or a whole element that is not translated, and gives the last node of it. */
  private Node html(HtmlInline tag) {
    Matcher parts = TAG.matcher(tag.getLiteral());
    if (!parts.lookingAt()) {
      add(Kind.MARK, start(tag), end(tag));
      return tag;
    }
    String name = parts.group(2).toLowerCase(Locale.ROOT);
    Kind kind = HtmlReader.kind(name);
    Node last = tag;
    if (start(tag) >= 0 && tag.getSourceSpans().size() == 1) {
      HtmlReader.readTag(source, start(tag), end(tag));
    }
    if (!parts.group(1).isEmpty()) {
      kind = kind == Kind.OPEN ? Kind.CLOSE : null;
    } else if (kind != Kind.OPEN && kind != null) {
      Node next = tag.getNext();
      while (next != null && !(next instanceof HtmlInline)) {
        next = next.getNext();
      }
      if (next instanceof HtmlInline end && end.getLiteral().equalsIgnoreCase("</" + name + ">")) {
        last = end;
      }
    }
    if (kind != null) {
      add(kind, start(tag), end(last));
    }
    return last;
  }

  private void add(Kind kind, int start, int end) {
    source.add(kind, start, end, Syntax.MARKDOWN);
  }

  private int start(@Nullable Node node) {
    List<SourceSpan> spans = node == null ? List.of() : node.getSourceSpans();
    return spans.isEmpty() ? -1 : offset + spans.get(0).getInputIndex();
  }

  private int end(@Nullable Node node) {
    List<SourceSpan> spans = node == null ? List.of() : node.getSourceSpans();
    if (spans.isEmpty()) {
      return -1;
    }
    SourceSpan last = spans.get(spans.size() - 1);
    return offset + last.getInputIndex() + last.getLength();
  }
}
