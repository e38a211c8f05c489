package dev.wataru.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.app.embedded.EmbeddedRegistry;
import dev.wataru.client.WataruClient;
import dev.wataru.client.WataruException;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(Deployment.Shared.class)
class JavaClientIT {
  private final Deployment deployment;
  private final WataruClient.Builder builder;

  JavaClientIT(Deployment deployment) {
    this.deployment = deployment;
    builder =
        WataruClient.builder(deployment.broker, deployment.registry).timeout(Program.PATIENCE);
  }

  @Test
  void eachOfTwoClientsGetsItsOwnTranslations() {
    try (var one = builder.connect();
        var other = builder.connect()) {
      var dog = one.translate(Document.newBuilder().setText("犬が走る。").setId("same").build());
      var cat = other.translate(Document.newBuilder().setText("猫が走る。").setId("same").build());
      var both = one.translate("猫が走る。犬が走る。");
      assertThat(both.join().getText()).isEqualTo("The cat runs. The dog runs.");
      assertThat(cat.join().getText()).isEqualTo("The cat runs.");
      assertThat(dog.join())
          .extracting(Translation::getText, Translation::getId, Translation::getPack)
          .containsExactly("The dog runs.", "same", "starter");
    }
  }

  @Test
  void aProgramOfItsOwnMayBuildADocumentBeforeItConnects(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("Example.java"),
        """
        import dev.wataru.client.WataruClient;
        class Example {
          public static void main(String[] args) {
            var document = WataruClient.document(args[2]).build();
            try (var client = WataruClient.builder(args[0], java.net.URI.create(args[1])).connect()) {
              System.out.println(client.translate(document).join().getText());
            }
          }
        }
        """);
    String jars = "%1$s/lib/*:%1$s/lib/wataru/*".formatted(Installation.home());
    try (var example =
        new Program(
            folder,
            Map.of(),
            Program.JAVA,
            "-cp",
            jars,
            "Example.java",
            deployment.broker,
            deployment.registry,
            "犬が走る。")) {
      assertThat(example.out()).contains("The dog runs.\n");
    }
  }

  @Test
  void aContinuationMayAwaitAnotherTranslation() {
    try (var client = builder.connect()) {
      assertThat(
              client
                  .translate("犬が走る。")
                  .thenApply(first -> client.translate("猫が走る。").join())
                  .join()
                  .getText())
          .isEqualTo("The cat runs.");
    }
  }

  @Test
  void aRefusalIsATranslationButADocumentThatCannotBeSentFails() {
    try (var client = builder.connect()) {
      Translation refused =
          client.translate(Document.newBuilder().setText("犬。").setPack("absent").build()).join();
      assertThat(refused.getStatus()).isEqualTo(Status.untranslated);
      assertThat(refused.getReason()).contains("absent");
      assertThatThrownBy(client.translate("犬".repeat(3 << 20))::join)
          .cause()
          .isInstanceOf(WataruException.class)
          .hasMessageContaining("cannot write to wataru.documents");
    }
  }

  @Test
  void handsItsPropertiesToKafkaAndToTheRegistrysClient() {
    assertThatThrownBy(builder.kafka("security.protocol", "odd")::connect)
        .isInstanceOf(WataruException.class)
        .hasMessageContaining("security.protocol");
    assertThatThrownBy(builder.registry("odd.key", "1")::connect).hasMessageContaining("odd.key");
  }

  @Test
  void namesAWrongPrefix() {
    assertThatThrownBy(builder.prefix("wrong.")::connect)
        .isInstanceOf(WataruException.class)
        .hasMessageContaining("no topic wrong.translations");
  }

  @Test
  void withoutAServiceAFutureEndsByTimeOrWhenTheClientCloses() {
    new Cluster(deployment.broker, "idle.")
        .create(List.of(Topic.DOCUMENTS, Topic.TRANSLATIONS, Topic.DEAD_LETTERS), 1);
    var patient = builder.prefix("idle.").connect();
    var open = patient.translate("犬。");
    patient.close();
    assertThatThrownBy(open::join).cause().hasMessage("the client is closed");
    assertThatThrownBy(patient.translate("犬。")::join).cause().hasMessage("the client is closed");
    try (var hasty = builder.timeout(Duration.ofMillis(1)).connect()) {
      assertThatThrownBy(hasty.translate("犬。")::join).hasCauseInstanceOf(TimeoutException.class);
    }
  }

  @Test
  void aRegistryOtherThanTheServicesFailsTheFuture() throws IOException {
    try (var stranger = EmbeddedRegistry.start(Installation.WORK.resolve("stranger.json"), 0);
        var client =
            WataruClient.builder(deployment.broker, stranger.url())
                .timeout(Program.PATIENCE)
                .connect()) {
      assertThatThrownBy(client.translate("犬。")::join)
          .cause()
          .isInstanceOf(WataruException.class)
          .hasMessageContaining("same schema registry");
    }
  }
}
