package dev.wataru.api;

import dev.wataru.semantics.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Which words of a realization say which words of its sentence. An engine may give it as the
 * realization's payload, so that a link or emphasis stays on the right words.
 */
public record Alignment(List<Link> links) {
  private static final String TYPE = "alignment/1";
  private static final int LINK_BYTES = 4 * Integer.BYTES;

  /** Code points of the sentence, and the indices in the realization's text of what says them. */
  public record Link(Span source, int from, int to) {}

  public Alignment {
    links = List.copyOf(links);
  }

  /** The alignment in a payload; an empty one if it holds something else. */
  public static Alignment of(Candidate.Payload payload) {
    List<Link> links = new ArrayList<>();
    ByteBuffer data = payload.data().duplicate();
    while (payload.type().equals(TYPE) && data.remaining() >= LINK_BYTES) {
      links.add(new Link(new Span(data.getInt(), data.getInt()), data.getInt(), data.getInt()));
    }
    return new Alignment(links);
  }

  public Candidate.Payload payload() {
    ByteBuffer data = ByteBuffer.allocate(links.size() * LINK_BYTES);
    for (Link link : links) {
      data.putInt(link.source.from()).putInt(link.source.to()).putInt(link.from).putInt(link.to);
    }
    return new Candidate.Payload(TYPE, data.flip());
  }
}
