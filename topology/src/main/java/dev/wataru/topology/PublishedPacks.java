package dev.wataru.topology;

import dev.wataru.packs.Catalog;
import dev.wataru.packs.Pack;
import dev.wataru.packs.PackException;
import dev.wataru.schemas.Document;
import dev.wataru.topology.stages.Packs;
import dev.wataru.topology.stages.RefusedException;

/**
 * The packs of the rules topic. The store follows the topic on a thread of its own, so a pack that
 * seems to be missing is looked for again once the store has caught up.
 */
final class PublishedPacks implements Packs {
  private final RuleTable table;
  private final Catalog catalog;

  PublishedPacks(RuleTable table, Catalog catalog) {
    this.table = table;
    this.catalog = catalog;
  }

  @Override
  public Choice choose(Document document) {
    String version = document.getVersion();
    if (version == null) {
      Catalog.Stamp stamp = resolve(document);
      Pack pack = open(stamp.version());
      return new Choice(pack, pack.spec().direction(stamp.from(), stamp.to()));
    }
    Pack pack = open(version);
    String name = document.getPack();
    if (name != null && !name.equals(pack.spec().name())) {
      throw new RefusedException(
          version + " is a version of " + pack.spec().name() + ", not of " + name);
    }
    return Packs.only(pack).choose(document);
  }

  private Catalog.Stamp resolve(Document document) {
    try {
      return catalog.resolve(document.getPack(), document.getFrom(), document.getTo());
    } catch (PackException missing) {
      table.catchUp();
      return catalog.resolve(document.getPack(), document.getFrom(), document.getTo());
    }
  }

  @Override
  public Pack open(String version) {
    return catalog
        .open(version)
        .or(
            () -> {
              table.catchUp();
              return catalog.open(version);
            })
        .orElseThrow(() -> new RefusedException("no pack version " + version + " is published"));
  }
}
