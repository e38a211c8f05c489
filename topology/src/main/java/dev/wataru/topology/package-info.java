/**
 * The stages as Kafka Streams topologies, their stores, and clients of their topics. Sees engines
 * only through {@code dev.wataru.api}.
 */
@NullMarked
package dev.wataru.topology;

import org.jspecify.annotations.NullMarked;
