package dev.wataru.phrase;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Correction;
import dev.wataru.api.Corrections;
import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Settings;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** An engine from Japanese to English, built in a folder from the files in it. */
final class Built implements EngineProvider.Build, RuleStore {
  final List<String> reports = new ArrayList<>();
  final Engine engine;
  private final Path folder;
  private final Path files;
  private final Settings settings;
  private final Map<String, List<byte[]>> rules = new HashMap<>();

  /** Each setting is {@code key=value}. */
  Built(EngineProvider provider, Path folder, String... table) throws IOException {
    this.folder = folder;
    this.files = Files.createTempDirectory(folder, "pack");
    Map<String, List<String>> values = new HashMap<>();
    Stream.of(table).map(row -> row.split("=")).forEach(row -> values.put(row[0], List.of(row[1])));
    settings = new Settings(values);
    provider.build(this);
    engine = provider.open(settings, this::file);
  }

  static Corrections corrections(List<Correction.Term> terms, List<Correction.Approved> approved) {
    return new Corrections() {
      @Override
      public Set<String> blocked() {
        return Set.of();
      }

      @Override
      public List<Correction.Term> terms(String key) {
        return terms.stream()
            .filter(term -> Correction.Term.key(term.source()).equals(key))
            .toList();
      }

      @Override
      public boolean mayBeginTerm(String prefix) {
        return terms.stream()
            .anyMatch(term -> Correction.Term.key(term.source()).startsWith(prefix));
      }

      @Override
      public List<Correction.Approved> approved() {
        return approved;
      }

      @Override
      public List<Correction.Rule> rules() {
        return List.of();
      }
    };
  }

  private static List<Candidate> all(Candidates candidates) {
    return Stream.generate(candidates::next).takeWhile(Objects::nonNull).toList();
  }

  private static Budget budget() {
    return Budget.of(2_000_000, Duration.ofHours(1));
  }

  List<Candidate> hypotheses(Engine with, String sentence) {
    List<Candidate> parses = all(with.parse(sentence, FanOut.DEFAULT, budget()));
    return parses.isEmpty() ? parses : all(with.transfer(parses, this, FanOut.DEFAULT, budget()));
  }

  List<Candidate> realizations(Engine with, String sentence) {
    return all(with.realize(hypotheses(with, sentence), FanOut.DEFAULT, budget()));
  }

  Candidate best(String sentence) {
    return realizations(engine, sentence).get(0);
  }

  @Override
  public List<byte[]> rules(String anchor) {
    return rules.getOrDefault(anchor, List.of());
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public String from() {
    return "ja";
  }

  @Override
  public String to() {
    return "en";
  }

  @Override
  public Path source(String path) {
    if (!Files.exists(folder.resolve(path))) {
      throw new SourceException("pack.toml", path + " does not exist");
    }
    return folder.resolve(path);
  }

  @Override
  public int limit() {
    return Integer.MAX_VALUE;
  }

  @Override
  public Path cache(String name) throws IOException {
    return Files.createDirectories(folder.resolve("cache").resolve(name));
  }

  @Override
  public Path file(String name) {
    return files.resolve(name);
  }

  @Override
  public void rule(String anchor, byte[] rule) {
    rules.computeIfAbsent(anchor, key -> new ArrayList<>()).add(rule);
  }

  @Override
  public void report(String message) {
    reports.add(message);
  }
}
