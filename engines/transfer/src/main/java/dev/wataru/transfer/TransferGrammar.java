package dev.wataru.transfer;

import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Vpm;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * All of a transfer grammar but its rules, which lie in a {@link RuleStore}: its types, settings
 * and VPMs. Shared by threads.
 */
public final class TransferGrammar {
  private static final int VERSION = 1;

  /** Decoded rules that are kept for later inputs, at about 5 KB each. */
  private static final int CACHED_RULES = 16_384;

  final String name;
  final Signature signature;
  final RuleCodec codec;
  private final List<String> inputVpmText;
  private final List<String> outputVpmText;
  private final @Nullable Vpm inputVpm;
  private final @Nullable Vpm outputVpm;
  private final Map<Stored, Optional<Matcher>> matchers = new ConcurrentHashMap<>();

  /** A rule's bytes as a key. */
  private static final class Stored {
    private final byte[] bytes;

    Stored(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int hashCode() {
      CRC32C checksum = new CRC32C();
      checksum.update(bytes);
      return (int) checksum.getValue();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Stored stored && Arrays.equals(bytes, stored.bytes);
    }
  }

  /** Each list holds the text of one VPM, or nothing. */
  TransferGrammar(String name, Signature signature, List<String> inputVpm, List<String> outputVpm) {
    this.name = name;
    this.signature = signature;
    this.codec = new RuleCodec(name, signature);
    this.inputVpmText = inputVpm;
    this.outputVpmText = outputVpm;
    this.inputVpm = vpm(inputVpm, signature.types);
    this.outputVpm = vpm(outputVpm, signature.types);
  }

  private static @Nullable Vpm vpm(List<String> text, TypeSystem types) {
    if (text.isEmpty()) {
      return null;
    }
    return Vpm.read(Path.of("vpm"), file -> text.get(0))
        .with(
            (general, specific) -> {
              int above = types.type(general);
              int below = types.type(specific);
              return above != TypeSystem.NONE
                  && below != TypeSystem.NONE
                  && types.subsumes(above, below);
            });
  }

  /**
   * Opens what {@link #toBytes} wrote.
   *
   * @throws SourceException if it is of another format
   */
  public static TransferGrammar fromBytes(byte[] bytes) {
    ImageReader in = new ImageReader(ByteBuffer.wrap(bytes));
    if (bytes.length < Integer.BYTES || in.number() != VERSION) {
      throw new SourceException(
          "a compiled transfer grammar",
          "its format is not version " + VERSION + "; build the pack again");
    }
    return new TransferGrammar(in.text(), Signature.read(in), in.texts(), in.texts());
  }

  public byte[] toBytes() {
    ImageWriter out = new ImageWriter();
    out.number(VERSION);
    out.text(name);
    signature.write(out);
    out.texts(inputVpmText);
    out.texts(outputVpmText);
    return out.toBytes();
  }

  /** Whether a predicate of a result is a string, which ACE prints in quotation marks. */
  public boolean isString(String predicate) {
    return signature.predicate(predicate).isString();
  }

  /** A stored rule, ready to apply, unless it belongs to another grammar. */
  Optional<Matcher> matcher(byte[] rule) {
    if (matchers.size() >= CACHED_RULES) {
      matchers.clear();
    }
    return matchers.computeIfAbsent(
        new Stored(rule),
        key -> codec.decode(rule).map(decoded -> new Matcher(decoded, signature)));
  }

  Draft read(Mrs mrs, List<BitSet> origins) {
    return new DraftReader(signature, name, inputVpm == null ? mrs : inputVpm.forward(mrs))
        .read(origins);
  }

  Mrs write(Draft draft, Mrs source) {
    return new DraftWriter(signature, outputVpm, draft).write(source);
  }
}
