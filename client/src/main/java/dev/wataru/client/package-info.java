/**
 * The Java client of a running service. It uses the schemas and serdes, and nothing of the engines.
 */
@NullMarked
package dev.wataru.client;

import org.jspecify.annotations.NullMarked;
