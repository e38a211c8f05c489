package dev.wataru.hpsg.fs;

import dev.wataru.semantics.SourceException;
import java.nio.file.Path;

/** An expanded instance: a rule, a root condition or the like, with the place of its source. */
public record Instance(String name, String status, String file, int line, Dag dag) {
  public static Instance read(ImageReader in) {
    return new Instance(in.text(), in.text(), in.text(), in.number(), Dag.read(in));
  }

  /** Writes the instance. Of its file only the name is kept, so that images do not vary. */
  public void write(ImageWriter out) {
    out.text(name);
    out.text(status);
    out.text(String.valueOf(Path.of(file).getFileName()));
    out.number(line);
    dag.write(out);
  }

  /** An error at this instance. */
  public SourceException fault(String cause) {
    return new SourceException(file, line, "in " + name + ": " + cause);
  }
}
