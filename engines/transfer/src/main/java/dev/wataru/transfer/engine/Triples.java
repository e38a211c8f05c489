package dev.wataru.transfer.engine;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Predicates;
import dev.wataru.statistics.NgramModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model of which arguments the target's predicates take. Each link of a DMRS is the trigram of
 * its head, its role and its dependent. Thread-safe.
 */
final class Triples {
  static final String FILE = "target.triples";

  private final @Nullable NgramModel model;

  /** Gathers the meanings of target sentences. Not thread-safe. */
  static final class Trainer {
    private final List<List<String>> triples = new ArrayList<>();

    void add(Mrs meaning) {
      of(meaning).forEach(triple -> triples.add(triple.stream().map(String::intern).toList()));
    }

    /** Writes the model into the pack; an empty file if there was nothing to count. */
    void write(Function<String, Path> files) throws IOException {
      if (triples.isEmpty()) {
        Files.write(files.apply(FILE), new byte[0]);
      } else {
        NgramModel.train(triples, 3).write(files.apply(FILE));
      }
    }
  }

  Triples(Function<String, Path> files) throws IOException {
    Path file = files.apply(FILE);
    model = Files.size(file) == 0 ? null : NgramModel.open(file);
  }

  boolean isEmpty() {
    return model == null;
  }

  /**
   * How well a meaning's heads and dependents go together: the sum over its links of their mutual
   * information, given the role. A link whose head was never seen adds nothing.
   */
  double affinity(Mrs meaning) {
    double sum = 0;
    if (model != null) {
      for (List<String> triple : of(meaning)) {
        int[] ids = triple.stream().mapToInt(model::id).toArray();
        sum += model.logProbability(ids, 0, 2, ids[2]) - model.logProbability(ids, 1, 2, ids[2]);
      }
    }
    return sum;
  }

  private static List<List<String>> of(Mrs meaning) {
    Dmrs graph = meaning.as(Dmrs.class);
    List<List<String>> triples = new ArrayList<>();
    for (Dmrs.Link link : graph.links()) {
      Node head = Objects.requireNonNull(graph.nodes().get(link.from()));
      Node dependent = Objects.requireNonNull(graph.nodes().get(link.to()));
      triples.add(
          List.of(
              Predicates.normalize(head.predicate()),
              link.role(),
              Predicates.normalize(dependent.predicate())));
    }
    return triples;
  }
}
