/**
 * A Kafka broker and a schema registry that run inside the process, on loopback. Only this package
 * may use the broker's classes.
 */
@NullMarked
package dev.wataru.app.embedded;

import org.jspecify.annotations.NullMarked;
