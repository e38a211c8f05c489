package dev.wataru.hpsg.tdl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Parses descriptions in the Type Description Language, as DELPH-IN's TdlRFC defines it. */
public final class TdlParser {
  /** The deepest nesting of matrices and lists. Real grammars stay below 20. */
  public static final int MAX_DEPTH = 200;

  private final Cursor in;
  private int depth;

  TdlParser(Cursor in) {
    this.in = in;
  }

  /** Parses a text that is one conjunction. */
  public static List<Term> description(String source, String text) {
    Cursor in = new Cursor(source, text);
    List<Term> terms = new TdlParser(in).conjunction();
    if (!in.atEnd()) {
      throw in.expected("'&'");
    }
    return terms;
  }

  List<Term> conjunction() {
    if (++depth > MAX_DEPTH) {
      throw in.fault("the description is nested more than " + MAX_DEPTH + " deep");
    }
    List<Term> terms = new ArrayList<>(2);
    do {
      term(terms);
    } while (in.accept("&"));
    depth--;
    return terms;
  }

  private void term(List<Term> terms) {
    switch (in.peek()) {
      case '"' -> terms.add(new Term.Text(in.string()));
      case '^' -> terms.add(new Term.Text(in.through('$', "regular expression")));
      case '\'' -> {
        in.at++;
        terms.add(new Term.Text(in.identifier("a symbol")));
      }
      case '#' -> {
        in.at++;
        terms.add(new Term.Tag(in.identifier("a coreference").toLowerCase(Locale.ROOT)));
      }
      case '[' -> matrix(terms);
      case '<' -> terms.add(in.accept("<!") ? difference() : sequence());
      default ->
          terms.add(new Term.Type(in.identifier("a type or value").toLowerCase(Locale.ROOT)));
    }
  }

  private void matrix(List<Term> terms) {
    in.expect("[");
    if (in.accept("]")) {
      return;
    }
    do {
      List<String> path = new ArrayList<>(4);
      do {
        path.add(in.identifier("a feature").toUpperCase(Locale.ROOT));
      } while (in.accept("."));
      terms.add(new Term.Feature(path, conjunction()));
    } while (in.accept(","));
    if (!in.accept("]")) {
      throw in.expected("',', '&' or ']'");
    }
  }

  private Term sequence() {
    in.expect("<");
    List<List<Term>> items = new ArrayList<>(2);
    List<Term> tail = null;
    if (!in.sees(">")) {
      do {
        if (in.accept("...")) {
          tail = List.of();
          break;
        }
        items.add(conjunction());
      } while (in.accept(","));
      if (tail == null && in.accept(".")) {
        tail = conjunction();
      }
    }
    in.expect(">");
    return new Term.Sequence(items, tail);
  }

  private Term difference() {
    List<List<Term>> items = new ArrayList<>(2);
    if (!in.sees("!>")) {
      do {
        items.add(conjunction());
      } while (in.accept(","));
    }
    in.expect("!>");
    return new Term.Difference(items);
  }
}
