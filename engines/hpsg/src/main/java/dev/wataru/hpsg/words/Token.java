package dev.wataru.hpsg.words;

import dev.wataru.semantics.Span;
import java.util.List;

/**
 * One edge of the input lattice.
 *
 * @param start the vertex at which it begins, from 0
 * @param tags parts of speech, likeliest first; they select generic entries for unknown words
 */
public record Token(int start, int end, Span span, String form, List<Tag> tags) {
  public Token {
    tags = List.copyOf(tags);
  }

  /** A part of speech with its probability. */
  public record Tag(String name, double probability) {}
}
