package dev.wataru.hpsg.tdl;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A grammar's {@code ace/config.tdl} with its overlays. An overlay has the same syntax, where
 * {@code key := values.} replaces a setting and {@code key :+ values.} adds to it.
 */
public final class Config {
  private final Path file;
  private final Map<String, List<Value>> settings = new TreeMap<>();
  private final List<Directives> directives = new ArrayList<>();

  /** One word of a setting, and the place where it stands. */
  public record Value(String text, Path file, int line) {
    /** The value as a file name, which is relative to the file that it stands in. */
    public Path path() {
      try {
        return file.resolveSibling(text).normalize();
      } catch (InvalidPathException e) {
        throw fault("not a file name: " + text);
      }
    }

    public SourceException fault(String cause) {
      return new SourceException(file.toString(), line, cause);
    }
  }

  /** The {@code :begin}, {@code :include} and {@code :end} lines of a file, each in its place. */
  record Directives(Path file, String text) {}

  private Config(Path file) {
    this.file = file;
  }

  public static Config read(Path file, List<Path> overlays, TextSource source) {
    Config config = new Config(file);
    config.add(file, source.read(file));
    for (Path overlay : overlays) {
      config.add(overlay, source.read(overlay));
    }
    return config;
  }

  private void add(Path path, String text) {
    Cursor in = new Cursor(path.toString(), text);
    StringBuilder tdl = new StringBuilder();
    int tdlLine = 1;
    while (!in.atEnd()) {
      if (in.peek() == ':') {
        for (; tdlLine < in.line(); tdlLine++) {
          tdl.append('\n');
        }
        for (Value word : words(in, path)) {
          tdl.append(tdl.toString().endsWith(":include ") ? '"' + word.text() + '"' : word.text());
          tdl.append(' ');
        }
        tdl.append(". ");
        continue;
      }
      String key = in.identifier("a setting").toLowerCase(Locale.ROOT);
      if (in.accept(":+")) {
        settings.computeIfAbsent(key, k -> new ArrayList<>()).addAll(words(in, path));
      } else {
        in.expect(":=");
        settings.put(key, words(in, path));
      }
    }
    directives.add(new Directives(path, tdl.toString()));
  }

  /** The words up to a full stop that ends one. Unquoted file names hold stops too. */
  private static List<Value> words(Cursor in, Path path) {
    List<Value> values = new ArrayList<>();
    while (true) {
      if (in.atEnd() || in.sees(":=") || in.sees(":+")) {
        throw in.expected("the '.' that ends the last setting");
      }
      int line = in.line();
      if (in.peek() == '"') {
        values.add(new Value(in.string(), path, line));
        continue;
      }
      int start = in.at;
      while (in.at < in.text.length()
          && !Character.isWhitespace(in.text.charAt(in.at))
          && in.text.charAt(in.at) != ';') {
        in.at++;
      }
      boolean last = in.text.charAt(in.at - 1) == '.';
      String word = in.text.substring(start, last ? in.at - 1 : in.at);
      if (!word.isEmpty()) {
        values.add(new Value(word, path, line));
      }
      if (last) {
        return values;
      }
    }
  }

  /** The grammar's own configuration file. */
  public Path file() {
    return file;
  }

  List<Directives> directives() {
    return directives;
  }

  public boolean has(String key) {
    return settings.containsKey(key);
  }

  public List<Value> values(String key) {
    return Collections.unmodifiableList(settings.getOrDefault(key, List.of()));
  }

  public List<String> words(String key) {
    return values(key).stream().map(Value::text).toList();
  }

  public String word(String key, String otherwise) {
    return words(key).stream().findFirst().orElse(otherwise);
  }

  public boolean enabled(String key) {
    return Set.of("yes", "true", "enabled", "on", "1")
        .contains(word(key, "no").toLowerCase(Locale.ROOT));
  }

  public int number(String key, int otherwise) {
    try {
      return Integer.parseInt(word(key, Integer.toString(otherwise)));
    } catch (NumberFormatException e) {
      throw values(key).get(0).fault(key + " must be a whole number");
    }
  }

  public List<Path> paths(String key) {
    return values(key).stream().map(Value::path).toList();
  }

  public Optional<Path> path(String key) {
    return paths(key).stream().findFirst();
  }
}
