/**
 * What several engines learn from text: n-gram models, word alignments and feature weights. It uses
 * the engine API and the text module, and knows no engine.
 */
@NullMarked
package dev.wataru.statistics;

import org.jspecify.annotations.NullMarked;
