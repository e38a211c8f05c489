package dev.wataru.semantics.codec;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Eds;
import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.Mrs;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The formats of MRS, DMRS and EDS. */
public final class Codecs {
  public static final Codec<Mrs> SIMPLEMRS = new SimpleMrsCodec();
  public static final Codec<Mrs> ACE = new AceCodec();
  public static final Codec<Mrs> MRS_JSON = new MrsJson();
  public static final Codec<Mrs> MRX = new Mrx();
  public static final Codec<Dmrs> SIMPLEDMRS = new SimpleDmrs();
  public static final Codec<Dmrs> DMRS_JSON = new DmrsJson();
  public static final Codec<Dmrs> DMRX = new Dmrx();
  public static final Codec<Dmrs> DMRS_PENMAN = new DmrsPenman();
  public static final Codec<Eds> EDS = new NativeEds();
  public static final Codec<Eds> EDS_JSON = new EdsJson();
  public static final Codec<Eds> EDS_PENMAN = new EdsPenman();

  /** Every codec. */
  public static final List<Codec<?>> ALL =
      List.of(
          SIMPLEMRS,
          ACE,
          MRS_JSON,
          MRX,
          SIMPLEDMRS,
          DMRS_JSON,
          DMRX,
          DMRS_PENMAN,
          EDS,
          EDS_JSON,
          EDS_PENMAN);

  private Codecs() {}

  /**
   * The codec of a name, whatever its case and hyphens. The suffix {@code -lines} gives the variant
   * with one structure a line and nothing around them.
   */
  public static Optional<Codec<?>> named(String name) {
    String wanted = Notation.lower(name).replace("-", "");
    for (Codec<?> codec : ALL) {
      String bare = codec.name().replace("-", "");
      if (wanted.equals(bare)) {
        return Optional.of(codec);
      }
      if (wanted.equals(bare + "lines")) {
        return Optional.of(new Lines<>(codec));
      }
    }
    return Optional.empty();
  }

  private record Lines<T extends Meaning>(Codec<T> codec) implements Codec<T> {
    @Override
    public String name() {
      return codec.name() + "-lines";
    }

    @Override
    public Class<T> type() {
      return codec.type();
    }

    @Override
    public void read(String text, String source, int firstLine, Consumer<? super T> sink) {
      int number = firstLine;
      for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); number++) {
        codec.read(lines.next(), source, number, sink);
      }
    }

    @Override
    public String write(T meaning, boolean indent) {
      String line = codec.write(meaning, false);
      if (line.lines().count() > 1) {
        throw new IllegalArgumentException("a string holds a line break");
      }
      return line;
    }

    @Override
    public List<String> omitted(T meaning) {
      return codec.omitted(meaning);
    }
  }
}
