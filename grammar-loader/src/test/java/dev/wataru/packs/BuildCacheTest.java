package dev.wataru.packs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildCacheTest {
  @TempDir Path temp;
  private Path recipe;
  private Path grammar;
  private final AtomicInteger builds = new AtomicInteger();

  @BeforeEach
  void write() throws IOException {
    recipe =
        Samples.recipe(
            temp.resolve("recipe"),
            Samples.TOML.replace("model.bin", "data:grammars/g/ace/config"));
    grammar = Files.createDirectories(temp.resolve("data/grammars/g/ace")).getParent();
    Files.writeString(grammar.resolve("ace/config"), "config");
  }

  private Pack load() throws IOException {
    return new BuildCache(temp.resolve("cache"))
        .load(
            recipe,
            temp.resolve("data"),
            message -> builds.addAndGet(message.startsWith("Building") ? 1 : 0))
        .open();
  }

  @Test
  void buildsOnceWhileItsSourcesStand() throws IOException {
    String version = load().version();
    Files.writeString(temp.resolve("data/grammars/unrelated"), "x");
    Files.writeString(recipe.resolve(".words.txt.swp"), "x");
    assertThat(load().version()).isEqualTo(version);
    assertThat(builds).hasValue(1);
  }

  @Test
  void buildsAgainAfterAnEditToTheRecipeOrToAFileThatAGrammarMayInclude() throws IOException {
    load();
    Files.writeString(recipe.resolve("words.txt"), "犬 cur\n");
    assertThat(Samples.rules(load(), "犬")).containsExactly("cur");
    Files.writeString(grammar.resolve("lexicon.tdl"), "x");
    load();
    assertThat(builds).hasValue(3);
  }

  @Test
  void packThatIsInUseOutlivesTheNextBuild() throws IOException {
    Pack running = load();
    Files.writeString(grammar.resolve("ace/config"), "changed");
    assertThat(Samples.model(load())).hasContent("changed");
    assertThat(Samples.model(running)).hasContent("config");
  }

  @Test
  void limitStandsUntilTheNextBuildThatIsAskedFor() throws IOException {
    BuildCache cache = new BuildCache(temp.resolve("cache"));
    Path data = temp.resolve("data");
    Files.writeString(recipe.resolve("words.txt"), "犬 dog\n犬 cur\n");
    cache.build(Recipe.read(recipe).limitedTo(1), data, Samples.QUIET);
    assertThat(Samples.rules(load(), "犬")).containsExactly("dog");
    assertThat(builds).hasValue(0);
    Files.writeString(recipe.resolve("words.txt"), "犬 hound\n犬 cur\n");
    assertThat(Samples.rules(load(), "犬")).containsExactly("hound");
    cache.build(Recipe.read(recipe), data, Samples.QUIET);
    assertThat(Samples.rules(load(), "犬")).containsExactly("hound", "cur");
  }

  @Test
  void damagedCacheHealsItself() throws IOException {
    Files.writeString(Samples.model(load()), "conf!g");
    assertThat(Samples.model(load())).hasContent("config");
  }

  @Test
  void threadsShareOneBuild() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<Pack> pack :
          threads.invokeAll(Collections.<Callable<Pack>>nCopies(4, this::load))) {
        assertThat(Samples.rules(pack.get(), "猫")).containsExactly("cat");
      }
    } finally {
      threads.shutdown();
    }
    assertThat(builds).hasValue(1);
  }

  @Test
  void onlyAChangeToTheCodeThatCompilesMakesBuildsStale() throws IOException {
    String before = fingerprint("engine", "app");
    Files.setLastModifiedTime(temp.resolve("wataru.jar"), FileTime.fromMillis(0));
    assertThat(ClassPath.fingerprint(temp.resolve("wataru.jar").toString())).isEqualTo(before);
    assertThat(fingerprint("engine", "new app")).isEqualTo(before);
    assertThat(fingerprint("Engine", "app")).isNotEqualTo(before);
  }

  private String fingerprint(String engine, String app) throws IOException {
    Path jar = temp.resolve("wataru.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("dev/wataru/hpsg/Grammar.class"));
      out.write(engine.getBytes(StandardCharsets.UTF_8));
      out.putNextEntry(new ZipEntry("dev/wataru/app/Main.class"));
      out.write(app.getBytes(StandardCharsets.UTF_8));
    }
    return ClassPath.fingerprint(jar.toString());
  }
}
