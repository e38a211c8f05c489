package dev.wataru.app.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputLinesTest {
  private static List<String> read(byte[] bytes) throws IOException {
    return read(bytes, null);
  }

  private static List<String> read(byte[] bytes, Charset given) throws IOException {
    InputLines in = new InputLines(new ByteArrayInputStream(bytes), given);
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
          Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
              .map(Charset::forName)
              .toList()) {
        assertThat(read(("\uFEFF" + text).getBytes(charset))).isEqualTo(text.lines().toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "Shift_JIS", "EUC-JP", "ISO-2022-JP"})
  void anUnmarkedEncodingIsDetectedHoweverLateItShows(String name) throws IOException {
    String text = "ascii\r\n".repeat(20_000) + "犬\r\n猫がよく寝ている。\r\n";
    assertThat(read(text.getBytes(name))).isEqualTo(text.lines().toList());
  }

  @Test
  void aLineIsGivenBeforeTheNextArrives() throws IOException {
    PipedOutputStream pipe = new PipedOutputStream();
    PipedInputStream stream = new PipedInputStream(pipe);
    pipe.write("a\n".getBytes(StandardCharsets.UTF_8));
    InputLines in = new InputLines(stream, null);
    assertThat(in.next().text()).isEqualTo("a");
    pipe.write("猫が寝ている\n".getBytes("EUC-JP"));
    assertThat(in.next().text()).isEqualTo("猫が寝ている");
  }

  @Test
  void aBadLineDoesNotSpoilTheNext() throws IOException {
    byte[] latin = "café\nok".getBytes(StandardCharsets.ISO_8859_1);
    assertThat(read(latin))
        .containsExactly(
            "1: the line is not UTF-8, nor plainly Shift_JIS or EUC-JP; name the encoding with --encoding",
            "ok");
    assertThat(read(latin, StandardCharsets.ISO_8859_1)).containsExactly("café", "ok");
    assertThat(
            read(("a".repeat(2 * InputLines.MAX_BYTES) + "\nok").getBytes(StandardCharsets.UTF_8)))
        .containsExactly("1: the line is longer than 1048576 bytes", "ok");
  }
}
