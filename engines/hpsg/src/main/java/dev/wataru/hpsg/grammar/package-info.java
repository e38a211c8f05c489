/** A compiled grammar: its image, lexicon, rules and companion files. Shared by all threads. */
@NullMarked
package dev.wataru.hpsg.grammar;

import org.jspecify.annotations.NullMarked;
