/**
 * The {@code mrs} engine: an HPSG parser, a cascade of transfer grammars and an HPSG generator,
 * joined as a pack's settings say. Uses the transfer package and the HPSG engine.
 */
@NullMarked
package dev.wataru.transfer.engine;

import org.jspecify.annotations.NullMarked;
