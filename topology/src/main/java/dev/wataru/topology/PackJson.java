package dev.wataru.topology;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.packs.Inventory;
import dev.wataru.packs.Manifest;
import dev.wataru.packs.PackSpec;

/** A published version, as the command line and the gateway list it. */
public final class PackJson {
  private PackJson() {}

  public static ObjectNode of(Inventory.Version version) {
    Manifest manifest = version.manifest();
    ObjectNode object =
        JsonNodeFactory.instance
            .objectNode()
            .put("pack", version.pack())
            .put("version", manifest.version())
            .put("description", manifest.spec().description())
            .put("bytes", manifest.size())
            .put("changed", version.used().toString())
            .put("active", version.active());
    var directions = object.putArray("directions");
    for (PackSpec.Direction direction : manifest.spec().directions()) {
      directions
          .addObject()
          .put("from", direction.from())
          .put("to", direction.to())
          .put("default", version.defaultFor().contains(direction.label()));
    }
    return object;
  }
}
