/**
 * What each stage does to a record, shared by the topologies and by {@code --direct}. Uses no
 * Kafka.
 */
@NullMarked
package dev.wataru.topology.stages;

import org.jspecify.annotations.NullMarked;
