package dev.wataru.semantics.codec;

import dev.wataru.semantics.Mrs;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads what ACE prints when it parses or transfers, and writes what it takes as input. */
final class AceCodec extends NamedCodec<Mrs> {
  private static final List<String> REMARKS = List.of("NOTE:", "WARNING:", "ERROR:", "SKIP:");

  AceCodec() {
    super("ace", Mrs.class);
  }

  @Override
  public void read(String text, String source, int firstLine, Consumer<? super Mrs> sink) {
    Cursor in = new Cursor(text, source, firstLine);
    @Nullable String[] sentence = {null};
    in.each(
        () -> {
          if (in.accept("SENT:")) {
            sentence[0] = in.restOfLine().strip();
          } else if (in.accept(";") || REMARKS.stream().anyMatch(in::accept)) {
            // A semicolon brings in the derivation.
            in.restOfLine();
          } else {
            sink.accept(withSentence(SimpleMrsReader.read(in), sentence[0]));
          }
        });
  }

  @Override
  public String write(Mrs mrs, boolean indent) {
    return SimpleMrs.writeAce(withSentence(mrs, null));
  }

  private static Mrs withSentence(Mrs mrs, @Nullable String sentence) {
    return new Mrs(
        mrs.top(),
        mrs.index(),
        mrs.rels(),
        mrs.hcons(),
        mrs.icons(),
        mrs.properties(),
        null,
        sentence);
  }
}
