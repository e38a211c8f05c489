package dev.wataru.transfer.engine;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.hpsg.tdl.Term;
import dev.wataru.semantics.TextSource;
import dev.wataru.transfer.learn.LearnSettings;
import dev.wataru.transfer.learn.Materials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A build with one more overlay for each grammar: the words of dictionaries that it lacks. */
final class LearningBuild implements EngineProvider.Build {
  final LearnSettings learn;
  final Materials materials;

  private final EngineProvider.Build build;
  private final TextSource files;

  /** Files that are only in memory, so that no path of this machine gets into a grammar's image. */
  private final Map<Path, String> made = new HashMap<>();

  LearningBuild(EngineProvider.Build build, TextSource files) throws IOException {
    this.build = build;
    this.files = files;
    learn = new MrsSettings(build.settings()).learning();
    materials = new Materials(build, learn);
    for (String side : List.of(MrsSettings.SOURCE, MrsSettings.TARGET)) {
      if (build.limit() > 0 && materials.makesEntries(side)) {
        addEntries(side);
      }
    }
  }

  private void addEntries(String side) throws IOException {
    List<String> given =
        Stream.of(".overlays", ".additions")
            .flatMap(key -> build.settings().all(side + key).stream())
            .toList();
    Config config =
        Config.read(
            build.source(build.settings().required(side + ".grammar")),
            given.stream().map(build::source).toList(),
            files);
    // Expanding the entries to find their spelling would cost as much as compiling the grammar.
    Set<String> known = new HashSet<>();
    for (Definition instance : Definitions.read(config, files).instances()) {
      instance.parts().forEach(part -> strings(part.terms(), known));
    }
    List<String> entries = materials.entries(side, known);
    if (!entries.isEmpty()) {
      build.report(
          "Adding " + entries.size() + " words of the dictionaries to the " + side + " grammar");
      String name = Learning.entriesFile(side);
      String text = String.join("\n", entries) + "\n";
      Files.writeString(build.file(name), text);
      made.put(Path.of(name), text);
      made.put(
          overlay(side),
          ":begin :instance :status lex-entry.\n:include \"" + name + "\".\n:end :instance.\n");
    }
  }

  private static Path overlay(String side) {
    return Path.of("overlay-of-" + Learning.entriesFile(side));
  }

  /** The overlay with the new words of a side, if it has any. */
  List<Path> words(String side) {
    return Stream.of(overlay(side)).filter(made::containsKey).toList();
  }

  private static void strings(List<Term> terms, Set<String> found) {
    for (Term term : terms) {
      if (term instanceof Term.Text text) {
        found.add(text.value().toLowerCase(Locale.ROOT));
      } else if (term instanceof Term.Feature feature) {
        strings(feature.value(), found);
      } else if (term instanceof Term.Sequence list && list.items().size() == 1) {
        strings(list.items().get(0), found);
      } else if (term instanceof Term.Difference list && list.items().size() == 1) {
        strings(list.items().get(0), found);
      }
    }
  }

  /** Reads a grammar's file, which may be one of the new overlay's. */
  String read(Path file) {
    String text = made.get(file);
    return text == null ? files.read(file) : text;
  }

  @Override
  public Settings settings() {
    return build.settings();
  }

  @Override
  public Path source(String path) {
    return build.source(path);
  }

  @Override
  public Path file(String name) {
    return build.file(name);
  }

  @Override
  public String from() {
    return build.from();
  }

  @Override
  public String to() {
    return build.to();
  }

  @Override
  public int limit() {
    return build.limit();
  }

  @Override
  public Path cache(String name) throws IOException {
    return build.cache(name);
  }

  @Override
  public void rule(String anchor, byte[] rule) {
    build.rule(anchor, rule);
  }

  @Override
  public void report(String message) {
    build.report(message);
  }
}
