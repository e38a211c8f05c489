/**
 * Learns transfer rules from a bitext and dictionaries; see docs/learning.md. It reaches a pack's
 * grammars only through {@link dev.wataru.transfer.learn.Side} and {@link
 * dev.wataru.transfer.learn.Cascade}.
 */
@NullMarked
package dev.wataru.transfer.learn;

import org.jspecify.annotations.NullMarked;
