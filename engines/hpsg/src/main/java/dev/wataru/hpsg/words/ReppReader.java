package dev.wataru.hpsg.words;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads REPP files into rewriting steps. */
final class ReppReader {
  /** How deep groups, includes and module calls may nest. */
  private static final int MAX_DEPTH = 32;

  /** Lines read in all, counting a module once for each call. */
  private static final int MAX_LINES = 100_000;

  /** Rounds of an iterative group, which may need one for each character. */
  private static final int MAX_ROUNDS = Repp.MAX_INPUT;

  private final Map<String, Path> modules = new HashMap<>();
  private final TextSource source;
  private @Nullable Pattern separator;
  private int linesRead;

  ReppReader(List<Path> modules, TextSource source) {
    this.source = source;
    for (Path module : modules) {
      this.modules.put(String.valueOf(module.getFileName()).replaceFirst("\\.[^.]*$", ""), module);
    }
  }

  private record Line(Path file, int number, String text) {
    SourceException error(String cause) {
      return new SourceException(file.toString(), number, cause);
    }

    String operand() {
      return text.substring(1).strip();
    }
  }

  Repp read(Path main) {
    List<Consumer<AlignedText>> steps = module(main, 0);
    if (separator == null) {
      throw new SourceException(
          main.toString(), "no tokenization pattern (a line that begins with :)");
    }
    return new Repp(steps, separator);
  }

  private List<Consumer<AlignedText>> module(Path file, int depth) {
    List<Line> lines = new ArrayList<>();
    include(file, depth, lines);
    Map<String, List<Line>> groups = new HashMap<>();
    List<Line> top = new ArrayList<>();
    Deque<Line> open = new ArrayDeque<>();
    for (Line line : lines) {
      if (!line.text().startsWith("#")) {
        (open.isEmpty() ? top : Objects.requireNonNull(groups.get(open.element().operand())))
            .add(line);
      } else if (line.operand().isEmpty()) {
        if (open.poll() == null) {
          throw line.error("# closes no group");
        }
      } else if (groups.put(line.operand(), new ArrayList<>()) == null) {
        open.push(line);
      } else {
        throw line.error("group " + line.operand() + " is defined twice");
      }
    }
    if (!open.isEmpty()) {
      throw open.element().error("this group is not closed with #");
    }
    return steps(top, groups, depth);
  }

  private void include(Path file, int depth, List<Line> lines) {
    int number = 0;
    for (String text : Lines.of(source.read(file))) {
      Line line = new Line(file, ++number, text);
      if (text.startsWith("<")) {
        checkSize(line, depth);
        try {
          include(file.resolveSibling(line.operand()), depth + 1, lines);
        } catch (InvalidPathException e) {
          throw line.error("not a file name: " + e.getReason());
        }
      } else if (!text.isBlank() && !text.stripLeading().startsWith(";") && !text.startsWith("@")) {
        checkSize(line, 0);
        lines.add(line);
      }
    }
  }

  private void checkSize(Line line, int depth) {
    if (depth >= MAX_DEPTH) {
      throw line.error(
          "calls and includes nest more than " + MAX_DEPTH + " deep; is there a cycle?");
    }
    if (++linesRead > MAX_LINES) {
      throw line.error("the preprocessor expands to more than " + MAX_LINES + " lines");
    }
  }

  private List<Consumer<AlignedText>> steps(
      List<Line> lines, Map<String, List<Line>> groups, int depth) {
    List<Consumer<AlignedText>> steps = new ArrayList<>();
    for (Line line : lines) {
      switch (line.text().charAt(0)) {
        case '!' -> steps.add(rewrite(line));
        case '=' -> {
          Pattern pattern = pattern(line, line.text().substring(1));
          steps.add(text -> text.mask(pattern));
        }
        case ':' -> {
          if (depth == 0) {
            separator = pattern(line, line.text().substring(1));
          }
        }
        case '>' -> {
          checkSize(line, depth);
          List<Line> group = groups.get(line.operand());
          Path module = modules.get(line.operand());
          if (group != null) {
            steps.add(untilStable(line, steps(group, groups, depth + 1)));
          } else if (module != null) {
            steps.addAll(module(module, depth + 1));
          } else if (line.operand().matches("[0-9]*")) {
            throw line.error("there is no group #" + line.operand());
          }
        }
        default -> throw line.error("a line must begin with one of ; @ : ! = # > <");
      }
    }
    return steps;
  }

  private static Consumer<AlignedText> untilStable(Line call, List<Consumer<AlignedText>> steps) {
    return text -> {
      for (int round = 0; round < MAX_ROUNDS; round++) {
        String before = text.toString();
        steps.forEach(step -> step.accept(text));
        if (before.equals(text.toString())) {
          return;
        }
      }
      throw new IllegalArgumentException(
          call.error("this group never stops changing the input").getMessage());
    };
  }

  private static Consumer<AlignedText> rewrite(Line line) {
    String[] sides = line.text().substring(1).split("\t+", 2);
    if (sides.length < 2) {
      throw line.error("a rule needs a tab between its pattern and its replacement");
    }
    Pattern pattern = pattern(line, sides[0]);
    List<AlignedText.Piece> pieces = new ArrayList<>();
    Matcher piece = Pattern.compile("\\\\([0-9])|(?s:.+?)(?=\\\\[0-9]|\\z)").matcher(sides[1]);
    while (piece.find()) {
      int group = piece.group(1) == null ? -1 : Integer.parseInt(piece.group(1));
      if (group > pattern.matcher("").groupCount()) {
        throw line.error("the pattern has no group \\" + group);
      }
      pieces.add(new AlignedText.Piece(group, piece.group()));
    }
    String first = PerlPattern.firstCharacters(sides[0]);
    return text -> {
      if (first.isEmpty() || text.containsAny(first)) {
        text.replace(pattern, pieces);
      }
    };
  }

  private static Pattern pattern(Line line, String perl) {
    try {
      return PerlPattern.compile(perl);
    } catch (PatternSyntaxException e) {
      throw line.error("bad regular expression: " + e.getDescription());
    }
  }
}
