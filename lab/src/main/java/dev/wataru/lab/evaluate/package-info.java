/** Coverage and scores of translations against a corpus with references. Runs no engine itself. */
@NullMarked
package dev.wataru.lab.evaluate;

import org.jspecify.annotations.NullMarked;
