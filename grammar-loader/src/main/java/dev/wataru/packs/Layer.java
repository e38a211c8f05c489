package dev.wataru.packs;

import dev.wataru.packs.internal.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * An immutable part of a pack, named by the hash of its content.
 *
 * @param direction the label of the direction that uses it
 * @param name the name under which the engine asks for a file
 */
public record Layer(
    String direction, String engine, Kind kind, String name, String sha256, long size) {
  /** How a layer reaches its engine. */
  public enum Kind {
    /** As a local file. */
    FILE,
    /** Anchor by anchor, through a {@link RuleStore}. */
    RULES;

    /** The name in a manifest. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whether users added this layer after the build. */
  public boolean holdsCorrections() {
    return engine.equals(CorrectionLayers.ENGINE);
  }

  /** Whether a file has this layer's content. */
  boolean isIn(Path file) throws IOException {
    return Files.isRegularFile(file) && Files.size(file) == size && Sha256.of(file).equals(sha256);
  }

  String describe() {
    return "the layer " + name + " of " + direction + " " + engine;
  }
}
