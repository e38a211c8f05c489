/** The process's log: lines of text or JSON on standard error, which hold no user's text. */
@NullMarked
package dev.wataru.app.logs;

import org.jspecify.annotations.NullMarked;
