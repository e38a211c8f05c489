package dev.wataru.app;

import dev.wataru.semantics.DiskSource;
import java.io.IOException;
import java.nio.file.Path;

/** A file named on the command line, where {@code -} is standard input. */
final class Input {
  static final String STDIN = "-";

  private Input() {}

  /** What messages call the file. */
  static String name(String file) {
    return file.equals(STDIN) ? "standard input" : file;
  }

  static String read(String file) throws IOException {
    var source = new DiskSource();
    return file.equals(STDIN) ? source.read(System.in, name(file)) : source.read(Path.of(file));
  }
}
