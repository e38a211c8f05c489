package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingSourcesTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("wataru.properties"), text);
  }

  @Test
  void aFlagBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
    String prefix = TestCluster.prefix();
    Path file =
        file(
            "\uFEFFbootstrap-server = %s \r\n# 設定\r\nprefix=file.\r\npartitions=5\r\nkafka.topic.retention.ms=1000\r\n"
                .formatted(TestCluster.broker()));
    var environment =
        Map.of(
            "WATARU_CONFIG", file.toString(),
            "WATARU_BOOTSTRAP_SERVER", "",
            "WATARU_PREFIX", prefix,
            "WATARU_PARTITIONS", "4",
            "WATARU_KAFKA_TOPIC_RETENTION_MS", "7200000");
    assertThat(Invocation.in(environment, "topics", "create", "--partitions=3").out())
        .containsPattern(prefix + "documents +3 +1 +2 h\\R")
        .containsPattern(prefix + "rules +1 +1 +compacted\\R");
  }

  @Test
  void aWrongValueIsTracedToWhereItCameFrom() throws IOException {
    assertThat(Invocation.in(Map.of("WATARU_PORT", "tcp://x"), "serve").err())
        .contains("'tcp://x' is not a number", "(from WATARU_PORT)");
    Path file = file("threads=many");
    assertThat(new Invocation("serve", "--config", file).err())
        .contains("(from threads in " + file + ")");
  }

  @Test
  void aWrongFileIsRefusedByName() throws IOException {
    assertThat(new Invocation("status", "--config", file("security.protocol=SSL")).err())
        .contains("wataru.properties: there is no setting security.protocol", "kafka.KEY=VALUE");
    assertThat(new Invocation("status", "--config", folder.resolve("none")).err())
        .contains("none: no such file");
  }

  @Test
  void theServicesSettingsLeaveADirectTranslationAlone() throws IOException {
    var environment = Map.of("WATARU_BOOTSTRAP_SERVER", "127.0.0.1:1", "WATARU_THREADS", "many");
    Path text = Files.writeString(folder.resolve("in.txt"), "犬。");
    assertThat(
            Invocation.in(environment, "translate", "--direct", "--pack", TestCluster.TOY, text)
                .out())
        .startsWith("dog.");
  }

  @Test
  void noMessageQuotesASecret() {
    var environment =
        Map.of(
            "WATARU_BOOTSTRAP_SERVER", TestCluster.broker(),
            "WATARU_KAFKA_SECURITY_PROTOCOL", "SASL_PLAINTEXT",
            "WATARU_KAFKA_SASL_JAAS_CONFIG", "Module required password=open sesame;");
    assertThat(Invocation.in(environment, "status").err())
        .contains("sasl.jaas.config is malformed")
        .doesNotContain("sesame");
    assertThat(
            Invocation.in(environment, "serve", "--schema-registry=http://me:open sesame@127.0.0.1")
                .err())
        .contains("--schema-registry: Illegal character")
        .doesNotContain("sesame");
  }
}
