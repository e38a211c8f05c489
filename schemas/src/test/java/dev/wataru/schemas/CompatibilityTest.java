package dev.wataru.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds each topic's schema to its copy in every folder of {@code schemas/released}. */
class CompatibilityTest {
  private static final List<Schema> TOPICS =
      List.of(
          Document.getClassSchema(),
          Translation.getClassSchema(),
          Trace.getClassSchema(),
          Review.getClassSchema(),
          DeadLetter.getClassSchema(),
          Sentence.getClassSchema(),
          StageOutput.getClassSchema(),
          Selection.getClassSchema());

  /** Leaves today's schemas where a release copies them from. */
  @BeforeAll
  static void export() throws IOException {
    Path folder = Files.createDirectories(TestData.project("schemas/target/avsc"));
    for (Schema schema : TOPICS) {
      Files.writeString(folder.resolve(schema.getName() + ".avsc"), schema + "\n");
    }
  }

  /** Why one of two schemas cannot read what the other wrote. */
  private static List<String> faults(Schema released, Schema current) {
    return Stream.concat(
            faults("backward", current, released), faults("forward", released, current))
        .toList();
  }

  private static Stream<String> faults(String way, Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities()
        .stream()
        .map(
            fault ->
                way
                    + ": "
                    + fault.getType()
                    + " at "
                    + fault.getLocation()
                    + ", "
                    + fault.getMessage());
  }

  @TestFactory
  Stream<DynamicTest> everyReleasedSchemaReadsAndIsReadByTodays() throws IOException {
    List<Path> copies;
    try (Stream<Path> files = Files.walk(TestData.project("schemas/released"))) {
      copies = files.filter(file -> file.toString().endsWith(".avsc")).sorted().toList();
    }
    assertThat(copies).isNotEmpty();
    return copies.stream().map(copy -> DynamicTest.dynamicTest(copy.toString(), () -> check(copy)));
  }

  private static void check(Path copy) throws IOException {
    Schema released = new Schema.Parser().parse(copy.toFile());
    assertThat(TOPICS)
        .filteredOn(schema -> schema.getFullName().equals(released.getFullName()))
        .as(copy.toString())
        .singleElement()
        .satisfies(current -> assertThat(faults(released, current)).isEmpty());
  }

  @Test
  void aRequiredFieldMayBeNeitherAddedNorRemovedButAnOptionalOneMay() {
    assertThat(faults(document(""), document("{'name': 'n', 'type': 'int'},")))
        .singleElement()
        .asString()
        .startsWith("backward");
    assertThat(faults(document("{'name': 'n', 'type': 'int'},"), document("")))
        .singleElement()
        .asString()
        .startsWith("forward");
    assertThat(faults(document(""), document("{'name': 'n', 'type': 'int', 'default': 0},")))
        .isEmpty();
  }

  private static Schema document(String field) {
    String text =
        "{'type': 'record', 'name': 'D', 'fields': ["
            + field
            + "{'name': 'text', 'type': 'string'}]}";
    return new Schema.Parser().parse(text.replace('\'', '"'));
  }
}
