package dev.wataru.phrase;

import dev.wataru.api.Correction.Term;
import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.ModelFile;
import dev.wataru.text.Encodings;
import dev.wataru.text.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Builds and opens the {@code gloss} engine. See docs/phrase.md. */
public final class GlossEngineProvider implements EngineProvider {
  static final String NAME = "gloss";
  private static final String WORDS = "words";
  private static final String FUNCTION_WORDS = "function-words";
  private static final String FILE = "languages";
  private static final String SPELLINGS = "other spellings";
  private static final int MAX_BYTES = 64 << 20;

  /** Its version stands for the entries in the rule store too. */
  private static final ModelFile FORMAT = new ModelFile("WGLS", 1, "a gloss engine's model");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void build(Build build) throws IOException {
    build.settings().required(WORDS);
    for (String key : build.settings().values().keySet()) {
      if (!key.equals(WORDS) && !key.equals(FUNCTION_WORDS)) {
        throw new SourceException("pack.toml", "the gloss engine has no setting " + key);
      }
      for (String path : build.settings().all(key)) {
        add(build.source(path), key.equals(FUNCTION_WORDS), build);
      }
    }
    Languages languages = Languages.usual(build.from(), build.to());
    FORMAT.write(build.file(FILE), Bytes.of(languages::writeTo));
  }

  private static void add(Path file, boolean functionWords, Build build) throws IOException {
    String name = file.toString();
    if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
      throw new SourceException(name, "a word list is a file of at most 64 MB");
    }
    String text = Encodings.decode(Files.readAllBytes(file), null, name, "a byte-order mark");
    Table table = Table.read(text, name, 2, cells -> cells.get(0).equalsIgnoreCase("word"));
    int last = Math.max(1, table.header().size() - 1);
    int others = table.header().indexOf(SPELLINGS);
    for (Table.Row row : table.rows()) {
      if (Term.key(row.cell(0)).isEmpty() || row.cell(last).isBlank()) {
        throw new SourceException(name, row.line(), "a row needs a word and its translation");
      }
      List<String> spellings = new ArrayList<>(List.of(row.cell(0)));
      spellings.addAll(others < 0 ? List.of() : List.of(row.cell(others).split(" ")));
      for (String key : spellings.stream().map(Term::key).filter(key -> !key.isEmpty()).toList()) {
        build.rule(
            GlossEngine.anchor(key, functionWords),
            row.cell(last).getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  @Override
  public Engine open(Settings settings, Function<String, Path> files) {
    return new GlossEngine(new Lazy<>(() -> Languages.read(FORMAT.map(files.apply(FILE)))), null);
  }
}
