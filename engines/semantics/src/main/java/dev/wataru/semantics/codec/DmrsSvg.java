package dev.wataru.semantics.codec;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Draws a DMRS as SVG: nodes in a row over their words, and links as arcs above them. It has no
 * style sheet and takes its colour from {@code currentColor}, so a page can embed and restyle it.
 */
public final class DmrsSvg {
  /** Stacking the arcs takes time in the square of their number. */
  public static final int MOST_LINKS = 2_000;

  private static final int MARGIN = 8;
  private static final int GAP = 10;
  private static final int LEVEL = 19;
  private static final int BOX = 26;
  private static final int WORDS = 30;
  private static final int NARROWEST = 48;
  private static final int PORT = 9;

  private final Dmrs dmrs;
  private final int[] text;
  private final Map<Integer, Span> spans = new HashMap<>();
  private final Map<Integer, Box> boxes = new HashMap<>();
  private final List<Arc> arcs = new ArrayList<>();
  private final StringBuilder words = new StringBuilder();
  private int width = MARGIN;

  private record Box(int left, int width) {
    int middle() {
      return left + width / 2;
    }
  }

  /** A link between the middles of two boxes. */
  private record Arc(Dmrs.Link link, int left, int right, int level) {}

  private DmrsSvg(Dmrs dmrs) {
    if (dmrs.links().size() > MOST_LINKS) {
      throw new IllegalArgumentException("a drawing has at most " + MOST_LINKS + " links");
    }
    this.dmrs = dmrs;
    this.text = Objects.requireNonNullElse(dmrs.surface(), "").codePoints().toArray();
    findSpans();
    placeNodes();
    stackArcs();
  }

  /**
   * One picture of some structures, one below the other. The words are those of their surfaces.
   *
   * @throws IllegalArgumentException if one has over {@link #MOST_LINKS} links
   */
  public static String draw(List<Dmrs> structures) {
    var body = new StringBuilder();
    int width = 2 * MARGIN;
    int height = 0;
    for (Dmrs dmrs : structures) {
      var drawing = new DmrsSvg(dmrs);
      height += MARGIN + LEVEL * (1 + drawing.arcs.stream().mapToInt(Arc::level).max().orElse(0));
      body.append(format("<g transform=\"translate(0 %d)\">\n", height));
      drawing.arcs.forEach(arc -> drawing.arc(arc, body));
      dmrs.nodes().keySet().stream()
          .sorted(Comparator.comparingInt(id -> drawing.box(id).left))
          .forEach(id -> drawing.node(id, body));
      body.append(drawing.words).append("</g>\n");
      height += BOX + (drawing.text.length > 0 ? WORDS : 0) + MARGIN;
      width = Math.max(width, drawing.width);
    }
    return format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\""
            + " font-family=\"monospace\" text-anchor=\"middle\" fill=\"currentColor\">\n%s</svg>\n",
        width, height, body);
  }

  /** A node without words of its own stands with an argument, or else with what it is one of. */
  private void findSpans() {
    dmrs.nodes()
        .forEach(
            (id, node) -> {
              Span span = node.span();
              if (span != null && span.from() >= 0 && span.from() <= span.to()) {
                spans.put(id, span);
              }
            });
    for (int known = -1; known != spans.size(); ) {
      known = spans.size();
      dmrs.links().forEach(link -> borrow(link.from(), link.to()));
      dmrs.links().forEach(link -> borrow(link.to(), link.from()));
    }
  }

  private void borrow(int node, int lender) {
    Span span = spans.get(lender);
    if (span != null) {
      spans.putIfAbsent(node, span);
    }
  }

  /** A column has the nodes that start at one place, over the text up to the next such place. */
  private void placeNodes() {
    NavigableMap<Integer, List<Integer>> columns = new TreeMap<>(Map.of(0, new ArrayList<>()));
    NavigableSet<Integer> cuts = new TreeSet<>(List.of(0, text.length));
    dmrs.nodes()
        .forEach(
            (id, node) -> {
              Span span = spans.getOrDefault(id, new Span(0, 0));
              List<Integer> column = columns.computeIfAbsent(span.from(), at -> new ArrayList<>());
              column.add(node.sort() == null ? 0 : column.size(), id);
              cuts.addAll(List.of(span.from(), span.to()));
            });
    columns.forEach(
        (start, ids) -> {
          int from = Math.min(start, text.length);
          int to =
              Math.min(
                  Objects.requireNonNullElse(columns.higherKey(start), text.length), text.length);
          int nodes = ids.stream().mapToInt(id -> boxWidth(id) + GAP).sum();
          int column = Math.max(nodes, from == to ? 0 : measure(slice(from, to), 9.5, 17) + GAP);
          int left = width + (column - nodes) / 2;
          for (int id : ids) {
            boxes.put(id, new Box(left, boxWidth(id)));
            left += boxWidth(id) + GAP;
          }
          words(width + (column - GAP) / 2, cuts.subSet(from, true, to, true));
          width += column;
        });
  }

  private void words(int middle, NavigableSet<Integer> cuts) {
    if (cuts.size() > 1) {
      words.append(
          format(
              "<text x=\"%d\" y=\"%d\" font-family=\"sans-serif\" font-size=\"17\">",
              middle, BOX + WORDS - 6));
      for (int from : cuts.headSet(cuts.last())) {
        int to = Objects.requireNonNull(cuts.higher(from));
        words.append(
            format(
                "<tspan class=\"word\" data-from=\"%d\" data-to=\"%d\">%s</tspan>",
                from, to, escape(slice(from, to))));
      }
      words.append("</text>\n");
    }
  }

  /** Each arc lies just above the shorter ones that it overlaps. */
  private void stackArcs() {
    List<Dmrs.Link> links = new ArrayList<>(dmrs.links());
    links.sort(
        Comparator.comparingInt(link -> Math.abs(box(link.from()).left - box(link.to()).left)));
    for (Dmrs.Link link : links) {
      int left = Math.min(box(link.from()).middle(), box(link.to()).middle());
      int right = Math.max(box(link.from()).middle(), box(link.to()).middle());
      int below =
          arcs.stream()
              .filter(arc -> arc.left < right && left < arc.right)
              .mapToInt(Arc::level)
              .max()
              .orElse(0);
      arcs.add(new Arc(link, left, right, below + 1));
    }
  }

  /** Where an arc meets a box. Higher arcs meet it nearer its middle, so that none cross there. */
  private int port(Arc arc, int id) {
    Box box = box(id);
    int middle = box.middle();
    List<Arc> ends =
        arcs.stream()
            .filter(other -> other.left == middle || other.right == middle)
            .sorted(
                Comparator.comparingInt(
                    other -> other.left < middle ? other.level : 2 * MOST_LINKS - other.level))
            .toList();
    int step = Math.min(PORT, box.width / ends.size());
    return middle + step * (2 * ends.indexOf(arc) + 1 - ends.size()) / 2;
  }

  private void arc(Arc arc, StringBuilder out) {
    Dmrs.Link link = arc.link;
    int from = port(arc, link.from());
    int to = port(arc, link.to());
    int bend = from < to ? 6 : -6;
    int top = -LEVEL * arc.level;
    boolean bare = link.role().equals(Dmrs.BARE_ROLE);
    out.append(
        format(
            "<g class=\"link\" data-source=\"%d\" data-target=\"%d\">"
                + "<path d=\"M%d 0V%dq0 -6 %d -6H%dq%d 0 %d 6V0\" fill=\"none\" stroke=\"currentColor\"%s/>",
            link.from(),
            link.to(),
            from,
            top + 6,
            bend,
            to - bend,
            bend,
            bend,
            bare ? " stroke-dasharray=\"3 3\"" : ""));
    if (!bare) {
      out.append(format("<path d=\"M%d 0l-3 -7h6z\"/>", to));
    }
    out.append(
        format(
            "<text x=\"%d\" y=\"%d\" font-size=\"10\">%s/%s</text></g>\n",
            (from + to) / 2, top - 3, escape(link.role()), link.post()));
  }

  private void node(int id, StringBuilder out) {
    Node node = node(id);
    Box box = box(id);
    Span span = spans.get(id);
    boolean top = Objects.equals(dmrs.top(), id);
    String properties =
        node.properties().entrySet().stream()
            .map(property -> "\n" + property.getKey() + ": " + property.getValue())
            .collect(Collectors.joining());
    out.append(format("<g class=\"node\" data-id=\"%d\"", id));
    if (span != null) {
      out.append(format(" data-from=\"%d\" data-to=\"%d\"", span.from(), span.to()));
    }
    out.append(
        format(
            "><title>%s</title><rect x=\"%d\" width=\"%d\" height=\"%d\" rx=\"5\" fill=\"none\""
                + " stroke=\"currentColor\" stroke-width=\"%s\"%s/>"
                + "<text x=\"%d\" y=\"17\" font-size=\"12\">%s</text></g>\n",
            escape(label(id) + (top ? " (top)" : "") + properties),
            box.left,
            box.width,
            BOX,
            top ? "2.5" : "1",
            span == null || span.equals(node.span()) ? "" : " stroke-dasharray=\"4 2\"",
            box.middle(),
            escape(label(id))));
  }

  private Node node(int id) {
    return Objects.requireNonNull(dmrs.nodes().get(id));
  }

  private Box box(int id) {
    return Objects.requireNonNull(boxes.get(id));
  }

  private String label(int id) {
    Node node = node(id);
    return node.predicate() + (node.carg() == null ? "" : "(" + node.carg() + ")");
  }

  private int boxWidth(int id) {
    return Math.max(NARROWEST, measure(label(id), 7.3, 12) + 12);
  }

  private String slice(int from, int to) {
    return new String(text, from, to - from);
  }

  /** The font is the viewer's, so this is an estimate from two widths of characters. */
  private static int measure(String text, double narrow, double wide) {
    return (int) text.codePoints().mapToDouble(c -> c < 0x2E80 ? narrow : wide).sum();
  }

  /** Text between tags. What XML cannot hold becomes U+FFFD. */
  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\n\\r]]", "\uFFFD");
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
