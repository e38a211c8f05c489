package dev.wataru.transfer.engine;

import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a sentence that is translated by itself. Pieces travel between stages as one MRS, in
 * which a marker with the piece's top, index and text comes before its predications.
 *
 * @param meaning has no predications if the text is to stay as it is
 */
record Piece(String text, Mrs meaning) {
  private static final String MARKER = "piece:";
  private static final Mrs NOTHING = new Mrs(null, null, List.of(), List.of(), List.of(), Map.of());

  static Piece verbatim(String text) {
    return new Piece(text, NOTHING);
  }

  boolean isVerbatim() {
    return meaning.rels().isEmpty();
  }

  static boolean areIn(Mrs mrs) {
    return !mrs.rels().isEmpty() && mrs.rels().get(0).predicate().equals(MARKER);
  }

  /** The pieces side by side, with no variable in common. */
  static Mrs join(List<Piece> pieces) {
    List<Ep> rels = new ArrayList<>();
    List<Constraint> hcons = new ArrayList<>();
    List<Constraint> icons = new ArrayList<>();
    Map<String, Map<String, String>> properties = new LinkedHashMap<>();
    Map<String, String> names = new HashMap<>();
    for (Piece piece : pieces) {
      int place = rels.size();
      UnaryOperator<String> rename =
          name -> names.computeIfAbsent(place + " " + name, key -> Mrs.sortOf(name) + names.size());
      Mrs own = piece.meaning.mapVariables(rename);
      Map<String, String> hook = new LinkedHashMap<>();
      if (own.top() != null) {
        hook.put("ARG1", own.top());
      }
      if (own.index() != null) {
        hook.put("ARG2", own.index());
      }
      rels.add(new Ep(MARKER, rename.apply("h"), hook, piece.text, null));
      rels.addAll(own.rels());
      hcons.addAll(own.hcons());
      icons.addAll(own.icons());
      properties.putAll(own.properties());
    }
    return new Mrs(null, null, rels, hcons, icons, properties);
  }

  /** The pieces that {@link #join} was given. Any other MRS is one piece without a text. */
  static List<Piece> split(Mrs mrs) {
    if (!areIn(mrs)) {
      return List.of(new Piece("", mrs));
    }
    List<Piece> pieces = new ArrayList<>();
    List<Ep> rels = mrs.rels();
    int start = 0;
    for (int end = 1; end <= rels.size(); end++) {
      if (end == rels.size() || rels.get(end).predicate().equals(MARKER)) {
        Ep marker = rels.get(start);
        pieces.add(
            new Piece(
                Objects.requireNonNullElse(marker.carg(), ""),
                part(
                    mrs,
                    marker.args().get("ARG1"),
                    marker.args().get("ARG2"),
                    rels.subList(start + 1, end))));
        start = end;
      }
    }
    return pieces;
  }

  /** Some predications of an MRS, with the constraints and properties of their variables. */
  static Mrs part(Mrs whole, @Nullable String top, @Nullable String index, List<Ep> rels) {
    Set<String> own = new Mrs(top, index, rels, List.of(), List.of(), Map.of()).variables();
    Predicate<Constraint> inside = link -> own.contains(link.left()) && own.contains(link.right());
    Map<String, Map<String, String>> properties = new LinkedHashMap<>(whole.properties());
    properties.keySet().retainAll(own);
    return new Mrs(
        top,
        index,
        rels,
        whole.hcons().stream().filter(inside).toList(),
        whole.icons().stream().filter(inside).toList(),
        properties);
  }
}
