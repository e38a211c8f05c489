package dev.wataru.packs.fetch;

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
      try (InputStream in = profiles.open(repository, name, Profiles.SCHEMA)) {
        Files.copy(in, profile.resolve(Profiles.SCHEMA));
      }
      for (String table : TABLES) {
        try (InputStream in = profiles.open(repository, name, table);
            OutputStream out =
                new GZIPOutputStream(
                    Files.newOutputStream(profile.resolve(table + ".gz")), 1 << 16)) {
          in.transferTo(out);
        }
      }
    }
  }
}
