package dev.wataru.transfer.learn;

import dev.wataru.api.EngineProvider;
import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.Dictionary;
import dev.wataru.text.Encodings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The files that a recipe learns from. Each is read when it is first needed. */
public final class Materials {
  private final EngineProvider.Build build;
  private final LearnSettings settings;
  private @Nullable Templates templates;
  private @Nullable List<Bitext.Pair> bitext;
  private @Nullable List<Dictionary> dictionaries;

  public Materials(EngineProvider.Build build, LearnSettings settings) {
    this.build = build;
    this.settings = settings;
  }

  Templates templates() {
    if (templates == null) {
      templates = Templates.read(build.source(build.settings().required("learn.templates")));
    }
    return templates;
  }

  /** The pairs within the build's limit; none if the recipe has no bitext. */
  List<Bitext.Pair> bitext() throws IOException {
    if (bitext == null) {
      bitext = readBitext();
    }
    return bitext;
  }

  private List<Bitext.Pair> readBitext() throws IOException {
    List<Path> files = settings.all("bitext").stream().map(build::source).toList();
    if (files.isEmpty()) {
      return List.of();
    }
    Charset encoding;
    try {
      encoding = settings.all("encoding").stream().findFirst().map(Encodings::named).orElse(null);
    } catch (IllegalArgumentException e) {
      throw new SourceException("pack.toml", "learn.encoding: " + e.getMessage());
    }
    List<Bitext.Pair> pairs = Bitext.read(files, build.from(), build.to(), encoding, build::report);
    return pairs.stream().limit(build.limit()).map(this::withoutSpaces).toList();
  }

  private Bitext.Pair withoutSpaces(Bitext.Pair pair) {
    return settings.stripsSpaces
        ? new Bitext.Pair(pair.id(), pair.source().replace(" ", ""), pair.target())
        : pair;
  }

  List<Dictionary> dictionaries() throws IOException {
    if (dictionaries == null) {
      List<Dictionary> read = new ArrayList<>();
      for (Path file : dictionaryFiles(build::report)) {
        build.report("Reading the dictionary " + file);
        read.add(Dictionary.read(file, build::report));
      }
      dictionaries = read;
    }
    return dictionaries;
  }

  private List<Path> dictionaryFiles(Consumer<String> notices) {
    List<Path> files =
        new ArrayList<>(settings.all("dictionaries").stream().map(build::source).toList());
    for (String name : settings.all("optional-dictionaries")) {
      try {
        files.add(build.source(name));
      } catch (SourceException absent) {
        notices.accept("Going on without the dictionary " + name + ", which is not there");
      }
    }
    return files;
  }

  /** Whether the recipe asks for entries on a side. */
  public boolean makesEntries(String side) {
    return settings.methods.contains(LearnSettings.Method.DICTIONARY)
        && templates().entries().stream().anyMatch(entry -> entry.side().equals(side));
  }

  /**
   * Lexical entries for the dictionaries' words, as TDL.
   *
   * @param known the lower-case words that the grammar has
   */
  public List<String> entries(String side, Set<String> known) throws IOException {
    return NewWords.entries(side, dictionaries(), templates(), known);
  }

  /** A hash of the pairs, dictionaries and templates. */
  public String version() throws IOException {
    StringBuilder text = new StringBuilder();
    bitext().forEach(text::append);
    List<Path> files = new ArrayList<>(dictionaryFiles(message -> {}));
    settings.all("templates").forEach(name -> files.add(build.source(name)));
    for (Path file : files) {
      text.append(Digest.of(Files.readAllBytes(file)));
    }
    return Digest.of(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  ChunkCache cache() throws IOException {
    return new ChunkCache(build.cache("corpus"));
  }

  void report(String message) {
    build.report(message);
  }
}
