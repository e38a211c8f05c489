/**
 * Packs: recipes, compiled folders, and their records in the rules topic. Uses the engine API, and
 * no Kafka.
 */
@NullMarked
package dev.wataru.packs;

import org.jspecify.annotations.NullMarked;
