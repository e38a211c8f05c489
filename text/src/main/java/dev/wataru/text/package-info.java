/**
 * Users' text as they save it: encodings, tables and documents. It uses only the semantics module's
 * file reading and errors.
 */
@NullMarked
package dev.wataru.text;

import org.jspecify.annotations.NullMarked;
