/** The commands that run one grammar by itself, with no pack and no Kafka. */
@NullMarked
package dev.wataru.app.grammar;

import org.jspecify.annotations.NullMarked;
