/** The fault drill, which runs a broker, a registry and workers as processes, on loopback. */
@NullMarked
package dev.wataru.app.drill;

import org.jspecify.annotations.NullMarked;
