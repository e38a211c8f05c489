package dev.wataru.packs;

import dev.wataru.api.RuleStore;
import java.io.IOException;
import java.nio.file.Path;

/** Where the layers of a pack are kept. */
interface LayerSource {
  /** A local file whose content has been checked against the layer's hash. */
  Path file(Layer layer) throws IOException;

  RuleStore rules(Layer layer) throws IOException;
}
