package dev.wataru.app.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class InputLinesTest {
  private static List<String> read(byte[] bytes) throws IOException {
    InputLines in = new InputLines(new ByteArrayInputStream(bytes));
    List<String> lines = new ArrayList<>();
    for (InputLines.Line line = in.next(); line != null; line = in.next()) {
      lines.add(line.fault() == null ? line.text() : line.number() + ": " + line.fault());
    }
    return lines;
  }

  @Test
  void anyMarkedEncodingAndLineEndingGivesTheSameLines() throws IOException {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "上", "ഊ", "😀", "\n", "\r", "\r\n", " ");
    for (int i = 0; i < 500; i++) {
      String text =
          "x"
              + random
                  .ints(12, 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining());
      for (Charset charset :
          List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        assertThat(read(("\uFEFF" + text).getBytes(charset))).isEqualTo(text.lines().toList());
      }
    }
  }

  @Test
  void aBadLineDoesNotSpoilTheNext() throws IOException {
    assertThat(read("犬\nok".getBytes(Charset.forName("Shift_JIS"))))
        .containsExactly("1: the line is not UTF-8; save the file as UTF-8", "ok");
    assertThat(
            read(("a".repeat(2 * InputLines.MAX_BYTES) + "\nok").getBytes(StandardCharsets.UTF_8)))
        .containsExactly("1: the line is longer than 1048576 bytes", "ok");
  }
}
