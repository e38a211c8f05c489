/** The commands that look after a running service: topics, status, dead letters and reset. */
@NullMarked
package dev.wataru.app.ops;

import org.jspecify.annotations.NullMarked;
