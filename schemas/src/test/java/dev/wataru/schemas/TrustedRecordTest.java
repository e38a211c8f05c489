package dev.wataru.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TrustedRecordTest {
  /** Trust is global, so only a JVM of its own can show that a first use needs none before it. */
  @Test
  void aRecordCanBeTheFirstThingThatAProgramBuilds() throws IOException, InterruptedException {
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(program.waitFor()).as(output).isZero();
    assertThat(output).contains("\"format\": \"text\"");
  }

  static final class Program {
    private Program() {}

    public static void main(String[] args) {
      System.out.println(Document.newBuilder().setText("a").build());
    }
  }
}
