package dev.wataru.packs.fetch;

import dev.wataru.semantics.tsdb.Profile;
import dev.wataru.semantics.tsdb.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPOutputStream;

/** Gold profiles, cut down to the tables that hold the chosen derivations, and compressed. */
record TreebankLayout(Profiles profiles) implements Layout {
  private static final List<String> TABLES = List.of("item", "parse", "preference", "result");

  @Override
  public Predicate<String> wanted() {
    return profiles.paths(TABLES)::contains;
  }

  @Override
  public void write(Path repository, Path target) throws IOException {
    for (String name : profiles.names()) {
      Path profile = Files.createDirectories(target.resolve(name));
      Profile source = profiles.open(repository, name);
      Files.copy(
          repository.resolve(profiles.place(name, Schema.FILE)), profile.resolve(Schema.FILE));
      for (String table : TABLES) {
        try (InputStream in = source.open(table);
            OutputStream out =
                new GZIPOutputStream(
                    Files.newOutputStream(profile.resolve(table + ".gz")), 1 << 16)) {
          in.transferTo(out);
        }
      }
    }
  }
}
