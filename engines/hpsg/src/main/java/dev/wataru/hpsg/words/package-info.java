/**
 * From text to tokens, and between spellings and stems. Nothing here knows of feature structures.
 */
@NullMarked
package dev.wataru.hpsg.words;

import org.jspecify.annotations.NullMarked;
