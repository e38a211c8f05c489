package dev.wataru.phrase;

import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Builds and opens the {@code phrase} engine. What it trains is kept for later builds. */
public final class PhraseEngineProvider implements EngineProvider {
  static final String NAME = "phrase";

  /** Raise it when training changes, so that no cached result of the old one is used. */
  private static final int TRAINING_VERSION = 2;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void build(Build build) throws IOException {
    PhraseSettings settings = new PhraseSettings(build.settings());
    Trainer trainer = new Trainer(build, settings);
    Path cache = build.cache(NAME);
    Path trained = cache.resolve(fingerprint(build, settings));
    if (Files.isDirectory(trained)) {
      build.report("Reusing the phrases that an earlier build trained");
    } else {
      Path work = Files.createTempDirectory(cache, "part-");
      try {
        trainer.train(work);
        publish(work, trained);
      } finally {
        remove(work);
      }
    }
    for (String name : Model.FILES) {
      Files.copy(trained.resolve(name), build.file(name), StandardCopyOption.REPLACE_EXISTING);
    }
    if (build.limit() > 0) {
      Glosses.build(build, settings);
    }
    Trainer.rules(trained).forEach((anchor, rule) -> build.rule(anchor, Bytes.copy(rule)));
  }

  /** Another build may have finished the same training first. */
  private static void publish(Path work, Path trained) throws IOException {
    try {
      Files.move(work, trained, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(trained)) {
        throw e;
      }
    }
  }

  private static void remove(Path work) throws IOException {
    for (String name : Model.FILES) {
      Files.deleteIfExists(work.resolve(name));
    }
    Files.deleteIfExists(work.resolve(Trainer.RULES));
    Files.deleteIfExists(work);
  }

  /** A hash of all that training depends on. A file counts by its content. */
  private static String fingerprint(Build build, PhraseSettings settings) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
    List<Object> facts =
        new ArrayList<>(List.of(TRAINING_VERSION, build.from(), build.to(), build.limit()));
    for (Map.Entry<String, List<String>> setting : build.settings().values().entrySet()) {
      if (PhraseSettings.FILE_KEYS.contains(setting.getKey())) {
        for (Path file : settings.files(setting.getKey(), build)) {
          if (!Files.isRegularFile(file)) {
            throw new SourceException("pack.toml", setting.getKey() + ": there is no file " + file);
          }
          try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
            facts.add(setting.getKey() + "=" + in.transferTo(OutputStream.nullOutputStream()));
          }
        }
      } else if (!PhraseSettings.SEARCH_KEYS.contains(setting.getKey())) {
        facts.add(setting.getKey() + "=" + setting.getValue());
      }
    }
    return HexFormat.of()
        .formatHex(digest.digest(facts.toString().getBytes(StandardCharsets.UTF_8)));
  }

  @Override
  public Engine open(Settings settings, Function<String, Path> files) {
    Lazy<Model> model = new Lazy<>(() -> Model.open(files));
    return new PhraseEngine(
        new PhraseSettings(settings),
        model,
        new Lazy<>(() -> Weights.open(files.apply(Model.WEIGHTS))),
        new Lazy<>(() -> List.of(Memory.open(files.apply(Model.MEMORY), model.get().table()))),
        null);
  }
}
