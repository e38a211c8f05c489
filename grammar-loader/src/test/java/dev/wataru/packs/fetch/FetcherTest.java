package dev.wataru.packs.fetch;

import static dev.wataru.packs.fetch.Forge.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.packs.PackException;
import dev.wataru.packs.Recipe;
import dev.wataru.packs.fetch.Fetcher.Outcome;
import dev.wataru.packs.internal.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FetcherTest {
  private static final String COMMIT = "a".repeat(40);
  private static final String ARCHIVE = "/team/toy/archive/" + COMMIT + ".tar.gz";
  private static final String SOURCES =
      """
      [[source]]
      url = "URL/team/toy.git"
      commit = "%s"
      licence = "COPYING"
      [[source.data]]
      kind = "files"
      to = "grammars/toy"
      credit = "A toy."
      include = ["*.{tdl,mem}", "ace/**"]
      [[source.data]]
      kind = "bitext"
      to = "corpora/toy"
      credit = "Toy sentences."
      from = "tsdb"
      dev = "p-08"
      train = ["p-10..p-11"]
      """
          .formatted(COMMIT);

  @TempDir Path temp;
  private Path data;
  private Forge forge;
  private String sources = SOURCES;
  private final Map<String, byte[]> tree = new TreeMap<>();

  @BeforeEach
  void serve() throws IOException {
    data = temp.resolve("data");
    forge = new Forge();
    tree.put("COPYING", utf8("free"));
    tree.put("toy.tdl", utf8("a := b."));
    tree.put("ace/config.tdl", utf8("config"));
    byte[] noise = new byte[100_000];
    new Random(3).nextBytes(noise);
    tree.put("www/unwanted.tdl", noise);
    for (String name : List.of("p-08", "p-09", "p-10", "p-11")) {
      tree.put(
          "tsdb/" + name + "/relations",
          utf8(
              "item:\n  i-input :string # text: in\n  i-id :integer :key\n\noutput:\n  i-id :integer\n  o-surface :string\n"));
    }
    tree.put("tsdb/p-08/item", utf8("犬 だ@1\r\n猫\\s家@2\r\n"));
    tree.put("tsdb/p-08/output", utf8("2@a\\\\s\\nb\tc\n1@A dog.\n1@A hound.\n"));
    tree.put("tsdb/p-09/item", utf8("held out"));
    tree.put("tsdb/p-10/item", new byte[0]);
    tree.put("tsdb/p-10/item.gz", Forge.gzip(utf8("犬 です@3\n")));
    tree.put("tsdb/p-10/output", utf8("3@A dog.\n"));
    tree.put("tsdb/p-11/item", utf8("鳥@4\n"));
    tree.put("tsdb/p-11/output", utf8("4@Bird\n"));
    commit(Map.of());
  }

  @AfterEach
  void stop() {
    forge.close();
  }

  private void commit(Map<String, String> links) throws IOException {
    forge.commit("/team/toy", COMMIT, tree, links);
  }

  private Map<String, Outcome> fetch() throws IOException {
    return fetch(new Fetcher.Options(null, null, false));
  }

  private Map<String, Outcome> fetch(Fetcher.Options options) throws IOException {
    Files.writeString(
        temp.resolve("pack.toml"), "name='toy'\ndirection=[{from='ja',to='en',engines='word'}]");
    Files.writeString(temp.resolve("sources.toml"), sources.replace("URL", forge.url().toString()));
    return new Fetcher(data, options, message -> {}).fetch(Recipe.read(temp));
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(data)) {
      return all.filter(
              path -> !Files.isDirectory(path) && !path.getFileName().toString().startsWith("."))
          .map(path -> data.relativize(path).toString())
          .toList();
    }
  }

  @Test
  void laysOutWhatIsAskedForAndNothingElse() throws IOException {
    assertThat(fetch()).containsOnlyKeys("grammars/toy", "corpora/toy");
    assertThat(files())
        .containsExactlyInAnyOrder(
            "grammars/toy/toy.tdl",
            "grammars/toy/ace/config.tdl",
            "grammars/toy/LICENSE",
            "grammars/toy/SOURCE.md",
            "corpora/toy/dev.tsv",
            "corpora/toy/train.tsv",
            "corpora/toy/dev.reference-in-train.ids",
            "corpora/toy/LICENSE",
            "corpora/toy/SOURCE.md");
    assertThat(data.resolve("corpora/toy/dev.tsv"))
        .content()
        .isEqualTo("1\t犬 だ\tA dog.\n2\t猫@家\ta\\s b c\n");
    assertThat(data.resolve("corpora/toy/train.tsv"))
        .content()
        .isEqualTo("3\t犬 です\tA dog.\n4\t鳥\tBird\n");
    assertThat(data.resolve("corpora/toy/dev.reference-in-train.ids")).hasContent("1");
    assertThat(data.resolve("corpora/toy/SOURCE.md")).content().contains("Toy sentences.", COMMIT);
    assertThat(fetch().values()).containsOnly(Outcome.UP_TO_DATE);
    assertThat(forge.offsets).hasSize(1);
  }

  @Test
  void brokenDownloadGoesOnWithinARunAndInTheNext() throws IOException {
    forge.cutAfter = 20_000;
    assertThatThrownBy(this::fetch).hasMessageContaining("run the command again");
    assertThat(data.resolve("grammars")).doesNotExist();
    assertThat(fetch().values()).containsOnly(Outcome.FETCHED);
    assertThat(forge.offsets).containsExactly(0, 20_000, 40_000, 60_000, 80_000, 100_000);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void downloadStartsAgainIfTheServerLacksRangesOrItsFileChanged(boolean ranges)
      throws IOException {
    Path own = Files.createDirectories(temp.resolve("downloads"));
    String etag = ranges ? "old" : Sha256.of(forge.files.get(ARCHIVE));
    Files.writeString(own.resolve("toy-" + COMMIT + ".tar.gz.part"), "stale");
    Files.writeString(own.resolve("toy-" + COMMIT + ".tar.gz.etag"), '"' + etag + '"');
    forge.ranges = ranges;
    fetch(new Fetcher.Options(null, own, false));
    assertThat(own.resolve("toy-" + COMMIT + ".tar.gz")).hasBinaryContent(forge.files.get(ARCHIVE));
  }

  @Test
  void keptArchivesServeWithoutTheServer() throws IOException {
    Fetcher.Options options = new Fetcher.Options(null, temp.resolve("downloads"), true);
    fetch(options);
    forge.files.clear();
    assertThat(fetch(options).values()).containsOnly(Outcome.FETCHED);
    assertThatThrownBy(() -> fetch(new Fetcher.Options(null, null, true)))
        .hasMessageContainingAll(ARCHIVE, "404");
    assertThat(data.resolve("grammars/toy/toy.tdl")).exists();
  }

  @Test
  void largeFilePointerIsReplacedByItsCheckedContent() throws IOException {
    tree.put(
        "toy.mem",
        utf8(
            "version https://git-lfs.github.com/spec/v1\noid sha256:"
                + Sha256.of("weights")
                + "\nsize 7\n"));
    commit(Map.of());
    forge.files.put("/team/toy/raw/" + COMMIT + "/toy.mem", utf8("weighty"));
    assertThatThrownBy(this::fetch).hasMessageContaining("toy.mem has the SHA-256");
    forge.files.put("/team/toy/raw/" + COMMIT + "/toy.mem", utf8("weights"));
    fetch();
    assertThat(data.resolve("grammars/toy/toy.mem")).hasContent("weights");
  }

  @Test
  void wrongChecksumOfArchiveOrContentInstallsNothing() {
    sources = SOURCES.replace("licence", "sha256 = '" + "0".repeat(64) + "'\nlicence");
    assertThatThrownBy(this::fetch).hasMessageContaining(ARCHIVE + " has the SHA-256");
    sources = SOURCES + "checksums.'dev.tsv' = '" + "0".repeat(64) + "'";
    assertThatThrownBy(this::fetch)
        .hasMessageContainingAll("cannot make corpora/toy", "\"dev.tsv\" has the checksum");
    assertThat(data.resolve("grammars")).doesNotExist();
  }

  @Test
  void damagedArchiveIsRefusedAndNotKept() throws IOException {
    byte[] whole = forge.files.get(ARCHIVE);
    Random random = new Random(5);
    List<byte[]> damaged =
        new ArrayList<>(
            List.of(utf8("<html>Sign in</html>"), Forge.gzip(utf8("text".repeat(999)))));
    for (int i = 0; i < 20; i++) {
      damaged.add(Arrays.copyOf(whole, 1 + random.nextInt(i < 10 ? 900 : whole.length - 1)));
      byte[] flipped = whole.clone();
      flipped[20 + random.nextInt(i < 10 ? 900 : whole.length - 20)] ^= 0x55;
      damaged.add(flipped);
    }
    for (byte[] archive : damaged) {
      forge.files.put(ARCHIVE, archive);
      assertThatThrownBy(this::fetch)
          .isInstanceOf(PackException.class)
          .hasMessageStartingWith("cannot unpack");
      assertThat(files()).isEmpty();
    }
  }

  @Test
  void nothingIsWrittenOutsideTheDataFolder() throws IOException {
    Path outside = Files.createDirectory(temp.resolve("outside"));
    tree.put("ace/link/planted", utf8("x"));
    commit(
        Map.of("ace/link", outside.toString(), "recipe.tdl", temp.resolve("pack.toml").toString()));
    fetch();
    assertThat(data.resolve("grammars/toy/recipe.tdl")).doesNotExist();
    tree.put("ace/../../../../../outside/planted", utf8("x"));
    commit(Map.of());
    assertThatThrownBy(() -> fetch(new Fetcher.Options(null, null, true)))
        .hasMessageContaining("unsafe path");
    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void usersFilesAreNotLost() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectories(data.resolve("corpora/toy")).resolve("dev.tsv"), "mine");
    assertThat(fetch()).containsEntry("corpora/toy", Outcome.KEPT);
    sources = SOURCES.replace("A toy.", "A new toy.");
    assertThat(fetch()).containsEntry("grammars/toy", Outcome.FETCHED);
    Path edited = Files.writeString(data.resolve("grammars/toy/toy.tdl"), "edited");
    sources = SOURCES;
    assertThatThrownBy(this::fetch).hasMessageContaining("was edited");
    assertThat(edited).hasContent("edited");
    fetch(new Fetcher.Options(null, null, true));
    assertThat(edited).hasContent("a := b.");
    assertThat(own).hasContent("mine");
  }

  @Test
  void malformedProfileIsRefusedWithItsPlace() throws IOException {
    tree.put("tsdb/p-11/item", utf8("鳥@4\n魚\n"));
    commit(Map.of());
    assertThatThrownBy(this::fetch)
        .hasMessageEndingWith("tsdb/p-11/item:2: the row has 1 fields, not 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          URL/team     | file:///team | sources.toml:2: url must be
          "aaaa        | "main        | sources.toml:3: commit must be a full commit id
          "files"      | "zip"        | sources.toml:6: kind must be files, treebanks or bitext
          grammars/toy | ../toy       | sources.toml:7: to must be a kind and a name
          {tdl,mem}    | {tdl         | sources.toml:9: *.{tdl is no glob pattern
          corpora/toy  | grammars/toy | sources.toml:12: grammars/toy is filled twice
          p-10..       | p-07..       | sources.toml:15: a profile is in both train and dev
          p-10..       | p-12..       | sources.toml:16: p-12..p-11 is neither
          ace/**       | pet/**       | no file matches pet/**
          p-11"        | p-12"        | tsdb/p-12/relations: no such file
          COPYING      | LICENCE      | the licence file LICENCE is missing
          """)
  void brokenSourcesAreRefused(String good, String bad, String message) {
    sources = SOURCES.replace(good, bad);
    assertThatThrownBy(this::fetch).hasMessageContaining(message);
  }
}
