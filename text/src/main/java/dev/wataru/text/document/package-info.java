/**
 * Takes a document apart into sentences and what must stay as it is, and writes translations back
 * into it.
 */
@NullMarked
package dev.wataru.text.document;

import org.jspecify.annotations.NullMarked;
