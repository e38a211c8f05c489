package dev.wataru.semantics;

import java.nio.file.Path;

/**
 * Gives the text of named files, so that a reader can follow includes on disk or in a compiled
 * image alike.
 */
@FunctionalInterface
public interface TextSource {
  /**
   * The text of a file.
   *
   * @throws SourceException if it is missing or cannot be decoded
   */
  String read(Path file);
}
