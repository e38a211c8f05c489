package dev.wataru.semantics.codec;

import dev.wataru.semantics.Meaning;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A format whose structures follow one another with nothing but white space between. */
abstract class BracketedCodec<T extends Meaning> extends NamedCodec<T> {
  BracketedCodec(String name, Class<T> type) {
    super(name, type);
  }

  /** The next structure, or null if what came next was only a comment. */
  abstract @Nullable T next(Cursor in);

  @Override
  public final void read(String text, String source, int firstLine, Consumer<? super T> sink) {
    Cursor in = new Cursor(text, source, firstLine);
    in.each(
        () -> {
          T meaning = next(in);
          if (meaning != null) {
            sink.accept(meaning);
          }
        });
  }
}
