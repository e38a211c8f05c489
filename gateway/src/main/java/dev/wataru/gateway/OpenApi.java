package dev.wataru.gateway;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.StepRecord;
import dev.wataru.schemas.Translation;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;

/** The description of the routes. Bodies that are Avro records are described by their schemas. */
final class OpenApi {
  private OpenApi() {}

  static ObjectNode describe() throws IOException {
    var api = (ObjectNode) new ObjectMapper().readTree(Assets.read("openapi.json"));
    for (Schema schema :
        List.of(Document.SCHEMA$, Translation.SCHEMA$, Report.SCHEMA$, StepRecord.SCHEMA$)) {
      type(schema, api.withObject("/components/schemas"));
    }
    return api;
  }

  /** The JSON Schema of a type. A record is added to the named ones, unless it is there. */
  private static ObjectNode type(Schema schema, ObjectNode named) {
    ObjectNode out = Reply.object();
    return switch (schema.getType()) {
      case RECORD -> {
        if (!named.has(schema.getName())) {
          record(schema, named);
        }
        yield out.put("$ref", "#/components/schemas/" + schema.getName());
      }
      case ENUM -> {
        schema.getEnumSymbols().forEach(out.putArray("enum")::add);
        yield out.put("type", "string");
      }
      // Each union of these records is an option, and a null is left out.
      case UNION ->
          type(schema.getTypes().get(schema.getTypes().get(0).isNullable() ? 1 : 0), named);
      case ARRAY -> out.put("type", "array").set("items", type(schema.getElementType(), named));
      case MAP ->
          out.put("type", "object").set("additionalProperties", type(schema.getValueType(), named));
      case INT, LONG -> out.put("type", "integer");
      case FLOAT, DOUBLE -> out.put("type", "number");
      case BOOLEAN -> out.put("type", "boolean");
      default -> out.put("type", "string");
    };
  }

  private static void record(Schema schema, ObjectNode named) {
    ObjectNode out = named.putObject(schema.getName()).put("type", "object");
    for (Schema.Field field : schema.getFields()) {
      ObjectNode property = type(field.schema(), named);
      if (field.doc() != null) {
        property.put("description", field.doc());
      }
      out.withObject("/properties").set(field.name(), property);
      if (!field.hasDefaultValue()) {
        out.withArray("required").add(field.name());
      }
    }
  }
}
