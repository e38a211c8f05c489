package dev.wataru.hpsg.prune;

import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.statistics.ModelFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** What treebanks tell of the words and rule applications that are worth trying first. */
public record Pruning(Supertagger tagger, Precedents precedents) {
  private static final ModelFile FORMAT = new ModelFile("WPRU", 1, "a pruning model");

  public void write(Path file) throws IOException {
    ImageWriter out = new ImageWriter();
    out.bytes(tagger.stored());
    out.texts(precedents.pairs());
    FORMAT.write(file, ByteBuffer.wrap(out.toBytes()));
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws SourceException if it is of another kind or version, or is damaged
   */
  public static Pruning open(Path file) throws IOException {
    ImageReader in = new ImageReader(FORMAT.map(file));
    return new Pruning(Supertagger.of(in.bytes()), new Precedents(in.texts()));
  }
}
