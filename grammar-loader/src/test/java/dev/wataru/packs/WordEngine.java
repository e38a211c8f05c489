package dev.wataru.packs;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Settings;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * An engine for tests. It compiles the file {@code model} unchanged, and each line of {@code words}
 * into a rule under its first word.
 */
public final class WordEngine implements EngineProvider {
  @Override
  public String name() {
    return "word";
  }

  @Override
  public void build(Build build) throws IOException {
    Files.copy(build.source(build.settings().required("model")), build.file("model"));
    for (String name : build.settings().all("words")) {
      Path file = build.source(name);
      List<String> lines = Files.readAllLines(file);
      for (int i = 0; i < Math.min(lines.size(), build.limit()); i++) {
        String[] parts = lines.get(i).split(" ", 2);
        if (parts.length < 2) {
          throw new SourceException(file.toString(), i + 1, "a word needs a translation");
        }
        build.rule(parts[0], parts[1].getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  @Override
  public Engine open(Settings settings, Function<String, Path> files) {
    return new Opened(settings, files);
  }

  /** Shows a test what the engine was given. */
  record Opened(Settings settings, Function<String, Path> files) implements Engine {
    @Override
    public Candidates parse(String sentence, FanOut fanOut, Budget budget) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Candidates transfer(
        List<Candidate> parses, RuleStore rules, FanOut fanOut, Budget budget) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget) {
      throw new UnsupportedOperationException();
    }
  }
}
