package dev.wataru.phrase;

import dev.wataru.statistics.ModelFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The tuned weights of the decoder, and of the second pass with and without the memory. */
record Weights(
    Map<String, Double> search, Map<String, Double> withMemory, Map<String, Double> withoutMemory) {
  static final Weights UNTUNED =
      new Weights(
          Feature.startingWeights(), Translator.STARTING_WEIGHTS, Translator.STARTING_WEIGHTS);

  private static final ModelFile FORMAT = new ModelFile("WPHW", 1, "a phrase engine's weights");

  static Weights open(Path file) throws IOException {
    ByteBuffer in = FORMAT.map(file);
    return new Weights(read(in), read(in), read(in));
  }

  private static Map<String, Double> read(ByteBuffer in) {
    Map<String, Double> weights = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      weights.put(Bytes.text(in), in.getDouble());
    }
    return weights;
  }

  void write(Path file) throws IOException {
    FORMAT.write(
        file,
        Bytes.of(
            out -> {
              for (Map<String, Double> weights : List.of(search, withMemory, withoutMemory)) {
                out.writeInt(weights.size());
                for (Map.Entry<String, Double> weight : new TreeMap<>(weights).entrySet()) {
                  Bytes.putText(out, weight.getKey());
                  out.writeDouble(weight.getValue());
                }
              }
            }));
  }
}
