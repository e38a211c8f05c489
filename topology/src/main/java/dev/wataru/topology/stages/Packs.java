package dev.wataru.topology.stages;

import dev.wataru.packs.Catalog;
import dev.wataru.packs.Pack;
import dev.wataru.packs.PackSpec;
import dev.wataru.schemas.Document;
import org.jspecify.annotations.Nullable;

/** Where the stages find pack versions. Implementations are thread-safe. */
public interface Packs {
  /** A pack version and one of its directions. */
  record Choice(Pack pack, PackSpec.Direction direction) {}

  /**
   * The version and direction for a new document.
   *
   * @throws PackException if no pack fits
   * @throws RefusedException if the document names a version that there is not
   */
  Choice choose(Document document);

  /**
   * The version with which a document was stamped.
   *
   * @throws RefusedException if there is no such version
   */
  Pack open(String version);

  /**
   * The active version and direction of a catalog. Null stands for any pack or language.
   *
   * @throws PackException if no pack fits
   */
  static Choice active(
      Catalog catalog, @Nullable String name, @Nullable String from, @Nullable String to) {
    Catalog.Stamp stamp = catalog.resolve(name, from, to);
    Pack pack = catalog.open(stamp.version()).orElseThrow();
    return new Choice(pack, pack.spec().direction(stamp.from(), stamp.to()));
  }

  /** One pack for all documents. */
  static Packs only(Pack pack) {
    return new Packs() {
      @Override
      public Choice choose(Document document) {
        return new Choice(pack, pack.spec().direction(document.getFrom(), document.getTo()));
      }

      @Override
      public Pack open(String version) {
        return pack;
      }
    };
  }
}
