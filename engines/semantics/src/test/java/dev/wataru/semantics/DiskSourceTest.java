package dev.wataru.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskSourceTest {
  @TempDir Path folder;

  @Test
  void byteOrderMarksAndLineEndsDoNotChangeTheText() {
    for (var charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThat(DiskSource.decode("\uFEFF犬\r\nb\rc".getBytes(charset), "f")).isEqualTo("犬\nb\nc");
    }
  }

  @Test
  void otherEncodingsAreRefusedAtTheirLine() {
    assertThatThrownBy(
            () -> DiskSource.decode("a\ncafé".getBytes(StandardCharsets.ISO_8859_1), "f"))
        .hasMessage("f:2: not valid UTF-8; save the file as UTF-8");
  }

  @Test
  void missingAndOversizedFilesAreRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "12345");
    assertThat(new DiskSource(5).read(file)).isEqualTo("12345");
    assertThatThrownBy(() -> new DiskSource(4).read(file)).hasMessageEndingWith("limit of 4 bytes");
    assertThatThrownBy(() -> new DiskSource().read(folder.resolve("g")))
        .hasMessageEndingWith("g: no such file");
    assertThatThrownBy(() -> new DiskSource().read(folder)).hasMessageContaining("is a folder");
  }
}
