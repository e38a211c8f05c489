package dev.wataru.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  @Test
  void translatesFromAnyDirectoryThroughALink(@TempDir Path folder) throws Exception {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("wataru"), Installation.home().resolve("bin/wataru"));
    Files.writeString(folder.resolve("in.txt"), "犬が走る。\n");
    var environment = Map.of("WATARU_CACHE", folder.resolve("cache").toString(), "LC_ALL", "C");
    assertThat(new Program(folder, environment, link, "translate", "--direct", "in.txt").out())
        .isEqualTo("The dog runs.\n");
  }

  @Test
  void givesTheVersionThatTheArchiveIsNamedBy() throws Exception {
    String version = Installation.wataru(Installation.WORK, Map.of(), "--version").out();
    assertThat(System.getProperty("wataru.archive"))
        .endsWith(version.strip().replace(' ', '-') + ".tar.gz");
  }

  @Test
  void thePackFileOfTheStarterHoldsItsLicence() throws Exception {
    try (FileSystem zip = FileSystems.newFileSystem(Installation.starterFile())) {
      assertThat(Files.readString(zip.getPath("licences/recipe/LICENSE")))
          .contains("Apache License");
    }
  }
}
