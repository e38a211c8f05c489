package dev.wataru.topology.stages;

import dev.wataru.api.Alignment;
import dev.wataru.api.Candidate;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.Format;
import dev.wataru.schemas.InsetRecord;
import dev.wataru.schemas.Markup;
import dev.wataru.schemas.PayloadRecord;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.SlotRecord;
import dev.wataru.schemas.TagRecord;
import dev.wataru.text.document.Inset;
import dev.wataru.text.document.Segment;
import dev.wataru.text.document.Syntax;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Carries a sentence's markup in its record, from splitting to selection. */
public final class Segments {
  private Segments() {}

  public static Syntax syntax(Format format) {
    return Syntax.valueOf(format.name().toUpperCase(Locale.ROOT));
  }

  /** Nothing, if the text says it all. */
  static @Nullable Markup write(Segment segment) {
    if (segment.syntax() == Syntax.TEXT
        && segment.slots().isEmpty()
        && segment.source().equals(segment.text())) {
      return null;
    }
    return new Markup(
        segment.source(),
        Format.valueOf(segment.syntax().name().toLowerCase(Locale.ROOT)),
        segment.slots().stream().map(slot -> new SlotRecord(slot.name(), slot.value())).toList(),
        segment.tags().stream()
            .map(tag -> new TagRecord(tag.markup(), tag.at(), tag.nesting()))
            .toList());
  }

  static InsetRecord write(Inset inset) {
    return new InsetRecord(inset.source(), inset.gaps(), inset.quote());
  }

  static Inset read(InsetRecord record) {
    return new Inset(record.getSource(), record.getGaps(), record.getQuote());
  }

  static Segment read(Sentence sentence) {
    Markup markup = sentence.getMarkup();
    String text = sentence.getText();
    if (markup == null) {
      return new Segment(text, text, Syntax.TEXT, List.of(), List.of());
    }
    return new Segment(
        markup.getSource(),
        text,
        syntax(markup.getFormat()),
        markup.getSlots().stream()
            .map(slot -> new Segment.Slot(slot.getName(), slot.getValue()))
            .toList(),
        markup.getTags().stream()
            .map(tag -> new Segment.Tag(tag.getMarkup(), tag.getAt(), tag.getNesting()))
            .toList());
  }

  /** The alignment of a realization, if its engine gives one. */
  static List<Segment.Link> links(String sentence, CandidateRecord realization) {
    PayloadRecord payload = realization.getPayload();
    if (payload == null) {
      return List.of();
    }
    int length = sentence.codePointCount(0, sentence.length());
    return Alignment.of(new Candidate.Payload(payload.getType(), payload.getData()))
        .links()
        .stream()
        .filter(link -> link.source().from() >= 0 && link.source().to() <= length)
        .map(
            link ->
                new Segment.Link(
                    sentence.offsetByCodePoints(0, link.source().from()),
                    sentence.offsetByCodePoints(0, link.source().to()),
                    link.from(),
                    link.to()))
        .toList();
  }
}
