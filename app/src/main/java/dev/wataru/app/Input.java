package dev.wataru.app;

import dev.wataru.semantics.DiskSource;
import dev.wataru.text.Encodings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Reads the files named on a command line, where {@code -} is standard input. A mixin. */
public final class Input {
  public static final String STDIN = "-";

  /** The largest text or corpus: it and its sentences fit a heap of 512 MB. */
  static final int TEXT_BYTES = 32 << 20;

  public static final String OPTION = "--encoding";

  @Option(
      names = OPTION,
      paramLabel = "NAME",
      converter = Names.class,
      description = "The encoding of files with no byte-order mark (default: detect it).")
  private @Nullable Charset encoding;

  private final DiskSource source;

  static final class Names implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Encodings.named(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  /** A reader that refuses larger files. */
  public Input(int maxBytes) {
    source = new DiskSource(maxBytes);
  }

  /** The encoding that the user named, for a command that reads a stream line by line. */
  public @Nullable Charset encoding() {
    return encoding;
  }

  /** What messages call the file. */
  public static String name(String file) {
    return file.equals(STDIN) ? "standard input" : file;
  }

  /** The text of a file, in which every line ends in a line feed alone. */
  public String read(String file) throws IOException {
    byte[] bytes =
        file.equals(STDIN) ? source.bytes(System.in, name(file)) : source.bytes(Path.of(file));
    return Encodings.decode(bytes, encoding, name(file), OPTION)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }
}
