/** Avro in the Confluent wire format, and a schema-registry client. Uses no other module. */
@NullMarked
package dev.wataru.serdes;

import org.jspecify.annotations.NullMarked;
