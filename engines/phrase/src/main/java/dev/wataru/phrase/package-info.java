/**
 * The {@code phrase} engine: phrase-based statistical translation, trained from a bitext. It uses
 * the statistics module, and of the HPSG engine only its Japanese words.
 */
@NullMarked
package dev.wataru.phrase;

import org.jspecify.annotations.NullMarked;
