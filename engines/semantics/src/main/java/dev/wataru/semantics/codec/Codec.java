package dev.wataru.semantics.codec;

import dev.wataru.semantics.Meaning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A text format for one representation. Codecs hold no state; {@link Codecs} lists them. */
public interface Codec<T extends Meaning> {
  /** What surrounds and separates the structures of a document. */
  record Frame(String header, String separator, String footer) {
    static final Frame NONE = new Frame("", "", "");
  }

  /** The name, as PyDelphin spells it. */
  String name();

  /** The representation that this format holds. */
  Class<T> type();

  /**
   * Passes on each structure of a document as soon as it is read.
   *
   * @param source the name that errors cite
   * @param firstLine the number that errors give to the first line
   * @throws SourceException at the first fault
   */
  void read(String text, String source, int firstLine, Consumer<? super T> sink);

  /** All structures of a document. */
  default List<T> read(String text) {
    List<T> all = new ArrayList<>();
    read(text, name(), 1, all::add);
    return all;
  }

  /**
   * One structure, on one line or indented over several.
   *
   * @throws IllegalArgumentException if the format cannot spell it
   */
  String write(T meaning, boolean indent);

  /** How written structures make a document. */
  default Frame frame() {
    return Frame.NONE;
  }

  /** The predicates that {@link #write} has to leave out of this structure. */
  default List<String> omitted(T meaning) {
    return List.of();
  }
}
