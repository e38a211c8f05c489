package dev.wataru.packs.fetch;

import static dev.wataru.packs.fetch.Forge.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.packs.Recipe;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the sources of {@code packs/ja-en} against repositories rebuilt from the data folder. */
class JaEnSourcesTest {
  private static final Set<String> NOT_UPSTREAM = Set.of("SOURCE.md", "renames.tsv", "replayable");
  private static final String HELD_OUT = "tsdb/skeletons/tanaka/tc-004/item";

  @TempDir Path temp;

  @Test
  void upstreamLayoutBecomesTheDataFolder() throws IOException {
    Path sources = TestData.project("packs/ja-en/sources.toml");
    List<Upstream> upstreams = SourcesFile.read(sources);
    Map<String, Map<String, byte[]>> trees =
        Map.of("jacy", jacy(), "erg", erg(), "JaEn", tree("grammars/jaen", ""));
    Files.copy(sources, temp.resolve("sources.toml"));
    Files.writeString(
        temp.resolve("pack.toml"), "name='a'\ndirection=[{from='ja',to='en',engines='word'}]");
    Path data = temp.resolve("data");

    try (Forge forge = new Forge()) {
      for (Upstream upstream : upstreams) {
        forge.commit(
            upstream.url().getPath(), upstream.commit(), trees.get(upstream.name()), Map.of());
      }
      new Fetcher(data, new Fetcher.Options(forge.url(), null, false), message -> {})
          .fetch(Recipe.read(temp));
    }

    for (String set :
        List.of(
            "grammars/jacy",
            "grammars/erg",
            "grammars/jaen",
            "treebanks/jacy",
            "treebanks/erg",
            "corpora/tanaka")) {
      Path expected = TestData.require(set);
      assertThat(files(expected)).isNotEmpty();
      for (Path file : files(expected)) {
        assertThat(ContentHash.of(data.resolve(set).resolve(file)))
            .as("%s/%s", set, file)
            .isEqualTo(ContentHash.of(expected.resolve(file)));
      }
    }
    assertThat(upstreams.stream().flatMap(upstream -> upstream.sets().stream()))
        .noneMatch(
            set ->
                set.layout().wanted().test(HELD_OUT)
                    || set.layout().wanted().test("data/tanaka/tc-004-jaen"));
  }

  private static Map<String, byte[]> erg() throws IOException {
    Map<String, byte[]> tree = tree("grammars/erg", "");
    tree.putAll(tree("treebanks/erg", "tsdb/gold/"));
    tree.putIfAbsent("redwoods.mem", utf8("weights"));
    return tree;
  }

  /** Jacy's tables are not compressed, and Tanaka is in profiles of 1,500 items. */
  private static Map<String, byte[]> jacy() throws IOException {
    Map<String, byte[]> tree = tree("grammars/jacy", "");
    tree.putIfAbsent("tc.mem", utf8("weights"));
    Path gold = TestData.require("treebanks/jacy");
    for (Path file : files(gold)) {
      try (InputStream in = ContentHash.open(gold.resolve(file))) {
        tree.put("tsdb/gold/" + file.toString().replaceAll("\\.gz$", ""), in.readAllBytes());
      }
    }
    byte[] schema =
        utf8(
            "item:\n i-id :integer :key\n i-input :string\n\noutput:\n i-id :integer :key\n o-surface :string\n");
    tanaka("dev.tsv", 0, schema, tree);
    tanaka("train.tsv", 6, schema, tree);
    tree.put(HELD_OUT, utf8("stands for the test part"));
    return tree;
  }

  private static void tanaka(String file, int first, byte[] schema, Map<String, byte[]> tree)
      throws IOException {
    List<String> rows = Files.readAllLines(TestData.require("corpora/tanaka/" + file));
    for (int start = 0; start < rows.size(); start += 1500) {
      StringBuilder items = new StringBuilder();
      StringBuilder outputs = new StringBuilder();
      for (String row : rows.subList(start, Math.min(start + 1500, rows.size()))) {
        String[] fields = row.replace("\\", "\\\\").replace("@", "\\s").split("\t", -1);
        items.append(fields[0]).append('@').append(fields[1]).append('\n');
        outputs.append(fields[0]).append('@').append(fields[2]).append('\n');
      }
      String profile = "tsdb/skeletons/tanaka/tc-%03d/".formatted(first + start / 1500);
      tree.put(profile + "relations", schema);
      tree.put(profile + "item", utf8(items.toString()));
      tree.put(profile + "output", utf8(outputs.toString()));
    }
  }

  private static Map<String, byte[]> tree(String set, String prefix) throws IOException {
    Map<String, byte[]> tree = new TreeMap<>();
    Path folder = TestData.require(set);
    for (Path file : files(folder)) {
      tree.put(prefix + file, Files.readAllBytes(folder.resolve(file)));
    }
    return tree;
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder.toRealPath())) {
      return all.filter(Files::isRegularFile)
          .map(folder.toRealPath()::relativize)
          .filter(
              file ->
                  !NOT_UPSTREAM.contains(file.getName(0).toString())
                      && !file.toString().startsWith("."))
          .toList();
    }
  }
}
