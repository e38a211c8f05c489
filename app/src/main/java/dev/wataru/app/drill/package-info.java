/**
 * The fault drill and the measurements, which run a broker, a registry and workers as processes of
 * their own, on loopback.
 */
@NullMarked
package dev.wataru.app.drill;

import org.jspecify.annotations.NullMarked;
