package dev.wataru.app.grammar;

import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.lab.bench.Engines;
import dev.wataru.semantics.SourceException;
import dev.wataru.transfer.RuleSet;
import dev.wataru.transfer.TransferGrammar;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * A transfer grammar and its rules in one file: a checksum, the grammar, and then each rule after
 * its anchor.
 */
final class RulesImage {
  /** The version of this layout, which is part of the key in the cache. */
  static final int FORMAT = 1;

  private RulesImage() {}

  static byte[] write(RuleSet rules) {
    ImageWriter out = new ImageWriter();
    out.bytes(rules.grammar().toBytes());
    out.number(rules.size());
    rules.forEach(
        (anchor, rule) -> {
          out.text(anchor);
          out.bytes(rule);
        });
    byte[] body = out.toBytes();
    return ByteBuffer.allocate(Long.BYTES + body.length)
        .putLong(checksum(ByteBuffer.wrap(body)))
        .put(body)
        .array();
  }

  static Engines.Rules read(ByteBuffer image) {
    if (image.remaining() < Long.BYTES || image.getLong() != checksum(image.slice())) {
      throw new SourceException("a compiled transfer grammar", "the image is damaged");
    }
    ImageReader in = new ImageReader(image.slice());
    TransferGrammar grammar = TransferGrammar.fromBytes(in.bytes());
    Map<String, List<byte[]>> index = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      index.computeIfAbsent(in.text(), anchor -> new ArrayList<>()).add(in.bytes());
    }
    return new Engines.Rules(grammar, anchor -> index.getOrDefault(anchor, List.of()));
  }

  private static long checksum(ByteBuffer body) {
    CRC32C crc = new CRC32C();
    crc.update(body);
    return crc.getValue();
  }
}
