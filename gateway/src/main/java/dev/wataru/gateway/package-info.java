/**
 * HTTP: a server, the routes that lead onto the topics, and the inspector page. It sees engines
 * only through {@code dev.wataru.api}, and reaches the cluster through {@code dev.wataru.topology}.
 */
@NullMarked
package dev.wataru.gateway;

import org.jspecify.annotations.NullMarked;
