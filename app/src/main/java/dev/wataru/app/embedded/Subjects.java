package dev.wataru.app.embedded;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaValidationException;
import org.apache.avro.SchemaValidatorBuilder;

/**
 * The embedded registry's schemas and the versions of each subject, kept in one JSON file. A new
 * version must be able to read the one before it, which is Confluent's default. Not thread-safe.
 */
final class Subjects {
  private static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A schema's id is its place in {@code schemas}, from 1. */
  record Contents(int format, List<String> schemas, Map<String, List<Integer>> subjects) {}

  private final Path file;
  private final List<String> schemas = new ArrayList<>();
  private final Map<String, List<Integer>> subjects = new TreeMap<>();

  Subjects(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      Contents contents = JSON.readValue(file.toFile(), Contents.class);
      if (contents.format != FORMAT) {
        throw new IOException(file + ": has format " + contents.format + ", not " + FORMAT);
      }
      schemas.addAll(contents.schemas);
      subjects.putAll(contents.subjects);
    }
  }

  Set<String> names() {
    return subjects.keySet();
  }

  /** The ids of a subject's versions, oldest first; none if there is no such subject. */
  List<Integer> versions(String subject) {
    return subjects.getOrDefault(subject, List.of());
  }

  Optional<String> schema(int id) {
    return id < 1 || id > schemas.size() ? Optional.empty() : Optional.of(schemas.get(id - 1));
  }

  /** The id of a schema, or 0 if it has none. */
  int id(Schema schema) {
    return schemas.indexOf(schema.toString()) + 1;
  }

  int register(String subject, Schema schema) throws IOException, SchemaValidationException {
    List<Integer> versions = versions(subject);
    if (versions.contains(id(schema))) {
      return id(schema);
    }
    if (!versions.isEmpty()) {
      Schema latest = new Schema.Parser().parse(schemas.get(versions.get(versions.size() - 1) - 1));
      new SchemaValidatorBuilder()
          .canReadStrategy()
          .validateLatest()
          .validate(schema, List.of(latest));
    }
    if (id(schema) == 0) {
      schemas.add(schema.toString());
    }
    subjects.computeIfAbsent(subject, unused -> new ArrayList<>()).add(id(schema));
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    JSON.writeValue(draft.toFile(), new Contents(FORMAT, schemas, subjects));
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    return id(schema);
  }
}
