package dev.wataru.semantics.codec;

import dev.wataru.semantics.Meaning;
import java.io.PrintWriter;
import java.util.List;

/** Writes structures one after another as a document of one format. */
public final class DocumentWriter implements AutoCloseable {
  private final Codec<?> codec;
  private final boolean indent;
  private final PrintWriter out;
  private final Codec.Frame frame;
  private boolean started;

  /** A document that begins with its first structure. Closing it leaves {@code out} open. */
  public DocumentWriter(Codec<?> codec, boolean indent, PrintWriter out) {
    this.codec = codec;
    this.indent = indent;
    this.out = out;
    frame = codec.frame();
  }

  /**
   * Adds a structure, converted if need be, and gives the predicates that had to be left out.
   *
   * @throws IllegalArgumentException if the format cannot hold it, in which case nothing is written
   */
  public List<String> write(Meaning meaning) {
    return write(codec, meaning);
  }

  private <T extends Meaning> List<String> write(Codec<T> typed, Meaning meaning) {
    T converted = meaning.as(typed.type());
    String text = typed.write(converted, indent);
    if (frame.equals(Codec.Frame.NONE)) {
      out.append(text).append('\n');
    } else {
      out.append(started ? frame.separator() : frame.header()).append('\n').append(text);
    }
    started = true;
    return typed.omitted(converted);
  }

  @Override
  public void close() {
    if (!frame.equals(Codec.Frame.NONE)) {
      out.append(started ? "\n" : frame.header()).append(frame.footer()).append('\n');
    }
    out.flush();
  }
}
