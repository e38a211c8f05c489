/** The records of the topics, generated from {@code wataru.avdl}. Uses no other module. */
@NullMarked
package dev.wataru.schemas;

import org.jspecify.annotations.NullMarked;
