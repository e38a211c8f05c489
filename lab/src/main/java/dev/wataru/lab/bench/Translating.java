package dev.wataru.lab.bench;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A pack at work, as the service runs it. The caller supplies it, since the stages lie elsewhere.
 */
public interface Translating {
  /** For each sentence, its first whole translation by the engine {@code mrs}, if it has one. */
  List<Optional<String>> translate(List<String> sentences, int threads) throws IOException;
}
