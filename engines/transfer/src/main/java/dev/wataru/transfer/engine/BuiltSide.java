package dev.wataru.transfer.engine;

import dev.wataru.hpsg.Models;
import dev.wataru.transfer.learn.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The source or target grammar during a build. Models are trained and the bitext is parsed with the
 * grammar and its overlays alone, so that a change to its additions or to a dictionary repeats
 * neither.
 *
 * @param whole the same with its additions and the entries made from dictionaries, as the pack
 *     holds it
 * @param version a hash of what the parses of {@code base} depend on
 */
record BuiltSide(RankedGrammar base, RankedGrammar whole, String version) {
  /** Compiles a side into the pack. */
  static BuiltSide build(String name, LearningBuild build) throws IOException {
    RankedGrammar base = RankedGrammar.build(name, build, build::read);
    List<String> parts = new ArrayList<>(Files.readAllLines(build.file(name + ".models")));
    parts.remove(Models.NGRAMS);
    parts.add("grammar");
    StringBuilder version = new StringBuilder();
    for (String part : parts) {
      version.append(Digest.of(Files.readAllBytes(build.file(name + "." + part))));
    }
    List<Path> further = new ArrayList<>();
    build.settings().all(name + ".additions").forEach(path -> further.add(build.source(path)));
    further.addAll(build.words(name));
    return new BuiltSide(
        base, base.extended(name, build, build::read, further), version.toString());
  }
}
