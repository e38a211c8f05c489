package dev.wataru.serdes;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;

/**
 * Avro records as the JSON that people write: unions are not wrapped as in Avro's own JSON
 * encoding, and a field with a default may be left out.
 */
public final class PlainJson {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private PlainJson() {}

  /** A record as an object. Null fields are left out, and bytes are Base64. */
  public static ObjectNode write(IndexedRecord record) {
    ObjectNode object = JSON.createObjectNode();
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (value != null) {
        object.set(field.name(), node(value));
      }
    }
    return object;
  }

  private static JsonNode node(Object value) {
    if (value instanceof IndexedRecord record) {
      return write(record);
    }
    if (value instanceof Collection<?> items) {
      ArrayNode array = JSON.createArrayNode();
      items.forEach(item -> array.add(node(item)));
      return array;
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, JsonNode> sorted = new TreeMap<>();
      map.forEach((key, item) -> sorted.put(key.toString(), node(item)));
      return JSON.createObjectNode().setAll(sorted);
    }
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return JSON.getNodeFactory().binaryNode(bytes);
    }
    if (value instanceof CharSequence || value instanceof GenericEnumSymbol) {
      return JSON.getNodeFactory().textNode(value.toString());
    }
    return JSON.valueToTree(value);
  }

  /**
   * Fills a record from a JSON object. The record's fields may be strings, booleans, enums, and
   * arrays or options of those. Jackson's limits apply: at most 1,000 levels of nesting.
   *
   * @throws SerializationException if the text is not JSON or does not fit the record
   */
  public static <T extends SpecificRecord> T read(String text, T record) {
    JsonNode object;
    try {
      object = JSON.readTree(text);
    } catch (JsonProcessingException e) {
      var place = e.getLocation();
      throw new SerializationException(
          "the JSON is malformed"
              + (place == null ? "" : " at " + place.getLineNr() + ":" + place.getColumnNr())
              + ": "
              + e.getOriginalMessage());
    }
    Schema schema = record.getSchema();
    for (Map.Entry<String, JsonNode> entry : object.properties()) {
      if (schema.getField(entry.getKey()) == null) {
        throw new SerializationException(
            "the JSON field \"%s\" is not one of %s"
                .formatted(
                    entry.getKey(), schema.getFields().stream().map(Schema.Field::name).toList()));
      }
    }
    AvroBinary.trust(record.getClass().getPackageName());
    SpecificData model = SpecificData.getForClass(record.getClass());
    for (Schema.Field field : schema.getFields()) {
      if (object.hasNonNull(field.name())) {
        record.put(field.pos(), value(object.get(field.name()), field.schema(), field, model));
      } else if (field.hasDefaultValue()) {
        record.put(field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field)));
      } else {
        throw new SerializationException("the JSON field \"" + field.name() + "\" is missing");
      }
    }
    return record;
  }

  private static Object value(JsonNode node, Schema type, Schema.Field field, SpecificData model) {
    Schema.Type kind = type.getType();
    if (kind == Schema.Type.UNION) {
      Schema present = type.getTypes().get(type.getTypes().get(0).isNullable() ? 1 : 0);
      return value(node, present, field, model);
    }
    if (kind == Schema.Type.STRING && node.isTextual()) {
      return node.textValue();
    }
    if (kind == Schema.Type.BOOLEAN && node.isBoolean()) {
      return node.booleanValue();
    }
    if (kind == Schema.Type.ENUM && type.hasEnumSymbol(node.asText())) {
      return model.createEnum(node.asText(), type);
    }
    if (kind == Schema.Type.ARRAY && node.isArray()) {
      List<Object> items = new ArrayList<>();
      node.forEach(item -> items.add(value(item, type.getElementType(), field, model)));
      return items;
    }
    throw new SerializationException(
        "the JSON field \"%s\" needs %s"
            .formatted(
                field.name(),
                kind == Schema.Type.ENUM
                    ? "one of " + type.getEnumSymbols()
                    : "a value of type " + kind.getName()));
  }
}
