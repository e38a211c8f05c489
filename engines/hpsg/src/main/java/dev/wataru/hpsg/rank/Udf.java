package dev.wataru.hpsg.rank;

import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The derivation format of [incr tsdb()]: {@code (id name score start end daughter...)}. */
public final class Udf {
  /** The deepest tree that is read. */
  public static final int MAX_DEPTH = 500;

  private final String text;
  private int position;

  private Udf(String text) {
    this.text = text;
  }

  /**
   * Reads a tree, with names in lower case. The root condition, the head marks and types of the
   * extended format, and the tokens' feature structures are passed over.
   *
   * @throws SourceException if it is malformed or too deep
   */
  public static Derivation read(String text) {
    Udf in = new Udf(text);
    in.expect('(');
    in.atom();
    boolean rooted = in.peek() == '(';
    in.position = rooted ? in.position : 0;
    Derivation tree = in.node(1);
    if (rooted) {
      in.expect(')');
    }
    if (in.peek() >= 0) {
      throw in.error("text after the end of the tree");
    }
    return tree;
  }

  /** Writes a tree on one line, with its nodes numbered from 1. */
  public static String write(Derivation tree) {
    StringBuilder out = new StringBuilder();
    write(tree, 1, out);
    return out.toString();
  }

  /** A tree's rules and entries in brackets: what makes two derivations the same. */
  public static String shape(Derivation node) {
    String name = node.name().toLowerCase(Locale.ROOT);
    return node.daughters().isEmpty()
        ? name
        : node.daughters().stream()
            .map(Udf::shape)
            .collect(Collectors.joining(" ", "(" + name + " ", ")"));
  }

  private static int write(Derivation node, int id, StringBuilder out) {
    out.append(
        String.format(
            Locale.ROOT,
            "(%d %s %f %d %d",
            id,
            node.name(),
            node.score(),
            node.start(),
            node.end()));
    if (node.form() != null) {
      out.append(" (").append(Quoted.write(node.form())).append(')');
    }
    int next = id + 1;
    for (Derivation daughter : node.daughters()) {
      next = write(daughter, next, out.append(' '));
    }
    out.append(')');
    return next;
  }

  private Derivation node(int depth) {
    if (depth > MAX_DEPTH) {
      throw error("the tree is more than " + MAX_DEPTH + " deep");
    }
    expect('(');
    atom();
    String name = atom().toLowerCase(Locale.ROOT);
    name =
        name.substring(
            name.startsWith("^") ? 1 : 0,
            name.indexOf('@') > 0 ? name.indexOf('@') : name.length());
    double score;
    int start;
    int end;
    try {
      score = Double.parseDouble(atom());
      start = Integer.parseInt(atom());
      end = Integer.parseInt(atom());
    } catch (NumberFormatException e) {
      throw error("expected a score and two vertices after " + name);
    }
    List<Derivation> daughters = new ArrayList<>();
    List<String> words = new ArrayList<>();
    do {
      int open = position;
      expect('(');
      if (peek() == '"') {
        words.add(string());
        skipTokens();
      } else {
        position = open;
        daughters.add(node(depth + 1));
      }
    } while (peek() == '(');
    expect(')');
    if (!words.isEmpty() && !daughters.isEmpty()) {
      throw error(name + " has both words and daughters");
    }
    return new Derivation(
        name, score, start, end, daughters, words.isEmpty() ? null : String.join(" ", words));
  }

  private void skipTokens() {
    while (peek() != ')') {
      if (peek() == '"') {
        string();
      } else {
        atom();
      }
    }
    position++;
  }

  private String string() {
    int end = Quoted.end(text, position);
    if (end < 0) {
      throw error("the string is not closed");
    }
    String value = Quoted.read(text, position, end);
    position = end;
    return value;
  }

  private String atom() {
    peek();
    int start = position;
    while (position < text.length()
        && text.charAt(position) > ' '
        && "()".indexOf(text.charAt(position)) < 0) {
      position++;
    }
    if (start == position) {
      throw error("expected a name or a number");
    }
    return text.substring(start, position);
  }

  private int peek() {
    while (position < text.length() && text.charAt(position) <= ' ') {
      position++;
    }
    return position < text.length() ? text.charAt(position) : -1;
  }

  private void expect(char c) {
    if (peek() != c) {
      throw error("expected " + c);
    }
    position++;
  }

  private SourceException error(String cause) {
    return new SourceException("derivation, column " + (position + 1), cause);
  }
}
