package dev.wataru.packs;

import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The keys of the rules topic. */
final class Keys {
  /** The default pack of each direction, as lines of source language, target language and pack. */
  static final String DEFAULTS = "defaults";

  /** Before a pack's name: its active version. */
  static final String ACTIVE = "active/";

  /** Before a version: its manifest. */
  static final String MANIFEST = "manifest/";

  /** Before a version: when it was last published, activated or replaced. */
  static final String USED = "used/";

  /** Before a layer's id: present only while the whole layer is. */
  static final String LAYER = "layer/";

  /** Before a layer's id, a number and, for rules, an anchor: a chunk. */
  static final String CHUNK = "chunk/";

  private Keys() {}

  /** Holds the kind as well as the hash, because the two kinds are cut up differently. */
  static String id(Layer layer) {
    return id(layer.kind(), layer.sha256());
  }

  static String id(Layer.Kind kind, String sha256) {
    return kind.label() + "-" + sha256;
  }

  static String chunk(Layer layer, int index, String anchor) {
    return CHUNK + id(layer) + "/" + index + "/" + anchor;
  }

  /** The id in the key of a layer or a chunk. */
  static String idIn(String key) {
    return key.split("/", 3)[1];
  }

  static byte[] value(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static Optional<String> text(RecordSource records, String key) {
    return Optional.ofNullable(records.get(key))
        .map(value -> new String(value, StandardCharsets.UTF_8));
  }
}
