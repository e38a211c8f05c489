package dev.wataru.packs;

import dev.wataru.packs.internal.Sha256;
import dev.wataru.packs.internal.Table;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One version of a pack: its settings and its layers. The version is the hash of both. */
public final class Manifest {
  /** The version of the manifest's keys, and of the way in which its layers are stored. */
  private static final int FORMAT = 1;

  private static final int VERSION_DIGITS = 16;
  private static final Pattern KIND = Pattern.compile("file|rules");

  private final PackSpec spec;
  private final List<Layer> layers;
  private final byte[] bytes;
  private final String version;

  private Manifest(PackSpec spec, List<Layer> layers, byte[] bytes) {
    this.spec = spec;
    this.layers = List.copyOf(layers);
    this.bytes = bytes;
    this.version = Sha256.of(bytes).substring(0, VERSION_DIGITS);
  }

  static Manifest of(PackSpec spec, List<Layer> layers) {
    StringBuilder out = new StringBuilder("format = " + FORMAT + "\n");
    SpecFormat.write(spec, out);
    for (Layer layer : layers) {
      out.append("\n[[layer]]\ndirection = ").append(Table.quote(layer.direction()));
      out.append("\nengine = ").append(Table.quote(layer.engine()));
      out.append("\nkind = ").append(Table.quote(layer.kind().label()));
      out.append("\nname = ").append(Table.quote(layer.name()));
      out.append("\nsha256 = ").append(Table.quote(layer.sha256()));
      out.append("\nsize = ").append(layer.size()).append('\n');
    }
    byte[] bytes = out.toString().getBytes(StandardCharsets.UTF_8);
    if (bytes.length > Table.MAX_BYTES) {
      throw new PackException(
          "the manifest of " + spec.name() + " would be larger than " + Table.MAX_BYTES + " bytes");
    }
    return new Manifest(spec, layers, bytes);
  }

  static Manifest parse(String source, byte[] bytes) {
    Table root = Table.parse(source, bytes);
    root.requireFormat(FORMAT, "build the pack again");
    PackSpec spec = SpecFormat.read(root, "layer");
    return new Manifest(spec, root.tables("layer").stream().map(Manifest::layer).toList(), bytes);
  }

  private static Layer layer(Table table) {
    table.only(List.of("direction", "engine", "kind", "name", "sha256", "size"));
    return new Layer(
        table.string("direction"),
        table.string("engine"),
        Layer.Kind.valueOf(table.string("kind", KIND, "file or rules").toUpperCase(Locale.ROOT)),
        table.string("name"),
        table.string("sha256", Sha256.FORM, Sha256.FORM_NAME),
        table.numberBetween("size", 0, Long.MAX_VALUE));
  }

  public PackSpec spec() {
    return spec;
  }

  /** The layers in order. An engine gets the rules of an earlier layer first. */
  public List<Layer> layers() {
    return layers;
  }

  /** The layers that users added to a direction, oldest first. */
  List<Layer> corrections(String direction) {
    return layers.stream()
        .filter(layer -> layer.holdsCorrections() && layer.direction().equals(direction))
        .toList();
  }

  public String version() {
    return version;
  }

  /** The bytes of all layers. */
  public long size() {
    return layers.stream().mapToLong(Layer::size).sum();
  }

  byte[] bytes() {
    return bytes.clone();
  }
}
