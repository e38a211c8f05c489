package dev.wataru.serdes;

import java.util.Optional;
import org.apache.avro.Schema;

/** Gives schemas their ids. Implementations are thread-safe. */
public interface SchemaRegistry {
  /**
   * The id of a schema, which is added to the subject if it is new there.
   *
   * @throws RegistryException if the registry refuses it or does not answer
   */
  int register(String subject, Schema schema);

  /**
   * The text of the schema with an id, if the registry has one.
   *
   * @throws RegistryException if the registry does not answer
   */
  Optional<String> schema(int id);
}
