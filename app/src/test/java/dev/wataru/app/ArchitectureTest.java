package dev.wataru.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/dev/wataru/testing/"))
          .importPackages("dev.wataru");

  /** Each module's package, with those that it may use. */
  private static final Map<String, List<String>> USES =
      Map.ofEntries(
          Map.entry("text", List.of("semantics")),
          Map.entry("semantics", List.of()),
          Map.entry("api", List.of("semantics")),
          Map.entry("statistics", List.of("text", "api", "semantics")),
          Map.entry("hpsg", List.of("statistics", "api", "semantics")),
          Map.entry("transfer", List.of("hpsg", "statistics", "text", "api", "semantics")),
          Map.entry("phrase", List.of("hpsg", "statistics", "text", "api", "semantics")),
          Map.entry("packs", List.of("statistics", "text", "api", "semantics")),
          Map.entry("schemas", List.of()),
          Map.entry("serdes", List.of()),
          Map.entry("topology", List.of("text", "packs", "schemas", "serdes", "api", "semantics")),
          Map.entry(
              "gateway",
              List.of("text", "topology", "packs", "schemas", "serdes", "api", "semantics")),
          Map.entry(
              "lab",
              List.of(
                  "text",
                  "topology",
                  "packs",
                  "schemas",
                  "transfer",
                  "hpsg",
                  "statistics",
                  "api",
                  "semantics")),
          Map.entry(
              "app",
              List.of(
                  "text",
                  "gateway",
                  "lab",
                  "topology",
                  "packs",
                  "schemas",
                  "serdes",
                  "transfer",
                  "phrase",
                  "hpsg",
                  "statistics",
                  "api",
                  "semantics")));

  @Test
  void dependenciesPointOneWay() {
    var layers =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture();
    for (String module : USES.keySet()) {
      layers = layers.layer(module).definedBy("dev.wataru." + module + "..");
    }
    for (var module : USES.entrySet()) {
      var layer = layers.whereLayer(module.getKey());
      List<String> used = module.getValue();
      layers =
          used.isEmpty()
              ? layer.mayNotAccessAnyLayer()
              : layer.mayOnlyAccessLayers(used.toArray(String[]::new));
    }
    layers.check(CLASSES);
  }

  @Test
  void enginesPacksAndStageCodeKnowNoKafka() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.wataru.serdes", "dev.wataru.topology", "dev.wataru.gateway", "dev.wataru.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "dev.wataru.topology")
        .check(CLASSES);
  }

  @Test
  void oneClassUsesTheBrokersInternalApi() {
    noClasses()
        .that()
        .doNotHaveSimpleName("EmbeddedBroker")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("kafka..", "org.apache.kafka.server..", "org.apache.kafka.metadata..")
        .check(CLASSES);
  }
}
