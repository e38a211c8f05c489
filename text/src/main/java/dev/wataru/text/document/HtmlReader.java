package dev.wataru.text.document;

import dev.wataru.text.document.Inline.Kind;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.CDataNode;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the running text of HTML. The tree only classifies the source, which is never rewritten.
 */
final class HtmlReader implements NodeFilter {
  /** Bounds the tree, which takes some hundred bytes a node. */
  private static final int TAGS = 200_000;

  private static final Set<String> PHRASES =
      names(
          "a abbr b bdi bdo big cite data del dfn em font i ins mark nobr q rb ruby s small span"
              + " strike strong sub sup time u");
  private static final Set<String> CODE = names("code kbd math samp tt var");
  private static final Set<String> OBJECTS = names("img input picture svg");
  private static final Set<String> MARKS = names("rp rt rtc wbr");
  private static final Set<String> VERBATIM =
      names("iframe listing noembed noframes plaintext pre script style textarea xmp");

  /** The attributes whose values are shown or read out. */
  private static final Set<String> LABELS = names("alt aria-label label placeholder title");

  private static final Set<String> BUTTONS = names("button reset submit");
  private static final Set<String> SUMMARIES = names("description og:description og:title");

  /** An end tag with no start, which the parser drops. */
  private static final Pattern STRAY_TAG = Pattern.compile("</\\w++>");

  private static final Pattern CHARSET = Pattern.compile("(?i)charset\\s*=\\s*[\"']?([\\w.:-]+)");

  private final Source source;
  private final int offset;
  private final @Nullable String language;

  private HtmlReader(Source source, int offset, @Nullable String language) {
    this.source = source;
    this.offset = offset;
    this.language = language;
  }

  /**
   * Reads a stretch of a source.
   *
   * @param language that of the translation, for the page to declare
   */
  static void read(Source source, int start, int end, @Nullable String language) {
    String html = source.text.substring(start, end);
    OverLimitException.check(html.chars().filter(c -> c == '<').count(), TAGS, "tags");
    Parser.htmlParser()
        .setTrackPosition(true)
        .setMaxDepth(2 * OverLimitException.DEPTH)
        .parseInput(html, "")
        .filter(new HtmlReader(source, start, language));
  }

  /** What an element is in running text: OPEN if its content is text too, or null for a block. */
  static @Nullable Kind kind(String name) {
    if (PHRASES.contains(name)) {
      return Kind.OPEN;
    }
    if (CODE.contains(name)) {
      return Kind.ATOM;
    }
    return OBJECTS.contains(name) ? Kind.OBJECT : MARKS.contains(name) ? Kind.MARK : null;
  }

  private static Set<String> names(String names) {
    return Set.of(names.split(" "));
  }

  @Override
  public FilterResult head(Node node, int depth) {
    OverLimitException.checkDepth(depth);
    if (node instanceof Element element) {
      return element(element);
    }
    if (node instanceof Comment) {
      add(Kind.MARK, node.sourceRange());
    } else if (node instanceof TextNode && !(node instanceof CDataNode)) {
      text(node);
    }
    return FilterResult.CONTINUE;
  }

  private FilterResult element(Element element) {
    String name = element.normalName();
    Kind kind = kind(name);
    boolean barred = isBarred(element);
    if (!barred) {
      labels(element);
      if (element.nameIs("picture")) {
        element.children().forEach(this::labels);
      }
    }
    if (kind == Kind.OPEN && barred) {
      kind = Kind.ATOM;
    } else if (kind == Kind.OPEN && isNote(element)) {
      kind = Kind.MARK;
    }
    if (kind == Kind.OPEN) {
      add(Kind.OPEN, element.sourceRange());
      add(Kind.CLOSE, element.endSourceRange());
    } else if (kind != null && element.sourceRange().isTracked()) {
      int end = Math.max(element.sourceRange().endPos(), element.endSourceRange().endPos());
      source.add(kind, offset + element.sourceRange().startPos(), offset + end, Syntax.HTML);
      return FilterResult.SKIP_ENTIRELY;
    } else if (barred || VERBATIM.contains(name)) {
      return FilterResult.SKIP_ENTIRELY;
    } else {
      declare(element);
    }
    return FilterResult.CONTINUE;
  }

  private static boolean isBarred(Element element) {
    return element.attr("translate").equalsIgnoreCase("no") || element.hasClass("notranslate");
  }

  /** Reads the attributes of a lone start tag. */
  static void readTag(Source source, int start, int end) {
    String tag = source.text.substring(start, end);
    if (tag.indexOf('=') >= 0) {
      Parser.htmlParser().setTrackPosition(true).parseInput(tag, "").getAllElements().stream()
          .filter(element -> !isBarred(element))
          .forEach(new HtmlReader(source, start, null)::labels);
    }
  }

  private void labels(Element element) {
    boolean button =
        element.nameIs("input") && BUTTONS.contains(element.attr("type").toLowerCase(Locale.ROOT));
    boolean summary =
        element.nameIs("meta")
            && SUMMARIES.contains(element.attr("name") + element.attr("property"));
    for (Attribute attribute : element.attributes()) {
      String name = attribute.getKey();
      if (LABELS.contains(name)
          || (button && name.equals("value"))
          || (summary && name.equals("content"))) {
        Range value = attribute.sourceRange().valueRange();
        if (value.isTracked()) {
          source.label(offset + value.startPos(), offset + value.endPos(), Syntax.HTML);
        }
      }
    }
  }

  /** A footnote's number, as in {@code <sup><a href="#note">[1]</a></sup>}. */
  private static boolean isNote(Element element) {
    Element child = element.firstElementChild();
    return element.nameIs("sup") && child != null && child.nameIs("a");
  }

  /** Keeps true what the page says of its language and encoding. */
  private void declare(Element element) {
    Attribute lang = element.nameIs("html") ? element.attribute("lang") : null;
    if (lang != null && language != null && !lang.getValue().isEmpty()) {
      Range value = lang.sourceRange().valueRange();
      if (value.isTracked()) {
        source.replace(offset + value.startPos(), offset + value.endPos(), language);
      }
    }
    if (element.nameIs("meta") && (element.hasAttr("charset") || element.hasAttr("http-equiv"))) {
      Matcher charset = in(CHARSET, element.sourceRange());
      if (charset.find() && !charset.group(1).equalsIgnoreCase("utf-8")) {
        source.replace(charset.start(1), charset.end(1), "utf-8");
      }
    }
  }

  private void text(Node node) {
    Range range = node.sourceRange();
    add(Kind.TEXT, range);
    if (range.isTracked() && node.nextSibling() instanceof TextNode next) {
      int end = offset + range.endPos();
      int start = offset + next.sourceRange().startPos();
      if (end < start && STRAY_TAG.matcher(source.text).region(end, start).matches()) {
        source.add(Kind.MARK, end, start, Syntax.HTML);
      }
    }
  }

  private Matcher in(Pattern pattern, Range range) {
    Matcher matcher = pattern.matcher(source.text);
    return range.isTracked()
        ? matcher.region(offset + range.startPos(), offset + range.endPos())
        : matcher.region(0, 0);
  }

  private void add(Kind kind, Range range) {
    if (range.isTracked()) {
      source.add(kind, offset + range.startPos(), offset + range.endPos(), Syntax.HTML);
    }
  }
}
