package dev.wataru.topology.stages;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Trace;
import dev.wataru.schemas.Translation;
import java.util.List;
import java.util.function.Consumer;

/** Translates documents, whether in this process or through a cluster. */
public interface Translator {
  /**
   * The answer to a document.
   *
   * @param traces one for each sentence, in order, if the document asks for an explanation
   */
  record Result(Translation translation, List<Trace> traces) {}

  /** Gives one result for each document, in their order, on the calling thread. */
  void translate(List<Document> documents, Consumer<Result> results) throws InterruptedException;
}
