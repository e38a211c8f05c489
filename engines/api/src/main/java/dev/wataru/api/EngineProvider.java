package dev.wataru.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** Compiles and opens one kind of engine. Found with {@link java.util.ServiceLoader}. */
public interface EngineProvider {
  /** The name by which {@code pack.toml} asks for this engine. */
  String name();

  /**
   * Compiles the engine's part of a recipe.
   *
   * @throws SourceException if a grammar, rule or setting is broken
   */
  void build(Build build) throws IOException;

  /**
   * Opens what {@link #build} wrote. Large files should be opened when a stage first needs them.
   *
   * @param files finds the local copy of a file by the name given to {@link Build#file}
   */
  Engine open(Settings settings, Function<String, Path> files);

  /** What an engine reads and writes while a pack is built. */
  interface Build {
    Settings settings();

    /** The tag of the source language. */
    String from();

    /** The tag of the target language. */
    String to();

    /**
     * Resolves a path in the recipe: {@code data:x/y} lies in the data folder, any other beside
     * {@code pack.toml}.
     */
    Path source(String path);

    /**
     * The most sentence pairs to learn from, or {@link Integer#MAX_VALUE}. Tuning and other
     * training should shrink with it, and at 0 an engine learns nothing.
     */
    int limit();

    /**
     * An existing folder in which slow work outlasts this build, even if it is cut off. All recipes
     * and processes share it, and it may be emptied between builds. So name an entry by a hash of
     * all that it depends on, and move it into place when it is whole.
     *
     * @param name the kind of work, such as {@code parses}
     */
    Path cache(String name) throws IOException;

    /** Where to write a named file of the pack. Each file is a layer of its own. */
    Path file(String name);

    /** Adds a rule to the engine's rule layer. */
    void rule(String anchor, byte[] rule);

    /** Tells the user of progress, or warns them. */
    void report(String message);
  }
}
