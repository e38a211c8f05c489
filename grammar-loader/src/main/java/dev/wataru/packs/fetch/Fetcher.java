package dev.wataru.packs.fetch;

import dev.wataru.packs.PackException;
import dev.wataru.packs.Recipe;
import dev.wataru.packs.Sizes;
import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Fills a data folder with the data sets of a recipe's {@code sources.toml}. A data set appears
 * whole or not at all, and a second run does only what the first left undone.
 */
public final class Fetcher {
  /** In each data set: a format number, a hash of what was asked for, and a hash of what came. */
  private static final String RECEIPT = ".fetched";

  private static final String RECEIPT_FORMAT = "1 ";
  private static final String WORK = ".fetch";
  private static final int MAX_POINTER_BYTES = 1024;
  private static final Pattern LFS_POINTER =
      Pattern.compile("version https://git-lfs\\S+\\R(?:.*\\R)*?oid sha256:([0-9a-f]{64})\\R");

  private final Path data;
  private final Options options;
  private final Consumer<String> progress;

  /**
   * How to fetch.
   *
   * @param mirror stands for the scheme and host of each repository's address
   * @param downloads where archives are looked for and kept; if null, they are deleted after use
   * @param force fetch data sets again, even if they were edited since they were fetched
   */
  public record Options(@Nullable URI mirror, @Nullable Path downloads, boolean force) {
    public Options {
      if (mirror != null && !Download.isAddress(mirror)) {
        throw new PackException(
            "a mirror must be an http or https address without a password or query");
      }
    }
  }

  /** What became of a data set. */
  public enum Outcome {
    FETCHED,
    UP_TO_DATE,
    /** The folder was there already and is not of our making, so it was left as it is. */
    KEPT
  }

  public Fetcher(Path data, Options options, Consumer<String> progress) {
    this.data = data;
    this.options = options;
    this.progress = progress;
  }

  /**
   * Reads a recipe's {@code sources.toml}, if it has one, without fetching.
   *
   * @throws SourceException if the file is broken
   */
  public static void check(Recipe recipe) throws IOException {
    sources(recipe);
  }

  private static List<Upstream> sources(Recipe recipe) throws IOException {
    Path file = recipe.folder().resolve(SourcesFile.NAME);
    return Files.exists(file) ? SourcesFile.read(file) : List.of();
  }

  /** Fetches what is missing, and gives the outcome for each data set by its path. */
  public Map<String, Outcome> fetch(Recipe recipe) throws IOException {
    if (Files.isRegularFile(data)) {
      throw new PackException(data + " is a file; name a folder for the data");
    }
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    for (Upstream upstream : sources(recipe)) {
      // Looking first means that a complete data folder may be read-only.
      if (!pending(upstream, outcomes).isEmpty()) {
        Folders.locked(
            data.resolve(WORK), progress, () -> fetch(upstream, pending(upstream, outcomes)));
      }
    }
    return outcomes;
  }

  private List<DataSet> pending(Upstream upstream, Map<String, Outcome> outcomes)
      throws IOException {
    for (DataSet set : upstream.sets()) {
      outcomes.put(set.to(), outcome(upstream, set));
    }
    return upstream.sets().stream()
        .filter(set -> outcomes.get(set.to()) == Outcome.FETCHED)
        .toList();
  }

  private Outcome outcome(Upstream upstream, DataSet set) throws IOException {
    Path folder = data.resolve(set.to());
    if (!Files.exists(folder.resolve(RECEIPT))) {
      return Files.isRegularFile(folder) || !Folders.list(folder).isEmpty()
          ? Outcome.KEPT
          : Outcome.FETCHED;
    }
    if (options.force()) {
      return Outcome.FETCHED;
    }
    String receipt = Files.readString(folder.resolve(RECEIPT)).strip();
    if (receipt.startsWith(order(upstream, set))) {
      return Outcome.UP_TO_DATE;
    }
    if (!receipt.endsWith(ContentHash.of(folder))) {
      throw new PackException(
          folder
              + " is out of date, but was edited after it was fetched; move it away, or replace it with --force");
    }
    return Outcome.FETCHED;
  }

  private static String order(Upstream upstream, DataSet set) {
    return RECEIPT_FORMAT
        + Sha256.of(upstream.commit() + " " + upstream.licence() + " " + set)
        + " ";
  }

  private List<DataSet> fetch(Upstream upstream, List<DataSet> sets) throws IOException {
    if (sets.isEmpty()) {
      return sets;
    }
    Path own = data.resolve(WORK).resolve(upstream.commit());
    Path downloads = Objects.requireNonNullElse(options.downloads(), own);
    Path stage = data.resolve(WORK).resolve("stage");
    Folders.delete(stage);
    try {
      Path repository = Files.createDirectories(stage.resolve("repository"));
      unpack(upstream, sets, downloads, repository);
      for (DataSet set : sets) {
        progress.accept("Writing " + set.to());
        write(
            upstream,
            set,
            repository,
            Files.createDirectories(stage.resolve("new").resolve(set.to())));
      }
      for (DataSet set : sets) {
        Path folder = data.resolve(set.to());
        Files.createDirectories(folder.getParent());
        if (Files.exists(folder)) {
          Folders.move(folder, stage.resolve("old-" + sets.indexOf(set)));
        }
        Folders.move(stage.resolve("new").resolve(set.to()), folder);
      }
    } finally {
      Folders.delete(stage);
    }
    Folders.delete(own);
    return sets;
  }

  private void unpack(Upstream upstream, List<DataSet> sets, Path downloads, Path repository)
      throws IOException {
    Path archive = downloads.resolve(upstream.name() + "-" + upstream.commit() + ".tar.gz");
    boolean users = options.downloads() != null && Files.exists(archive);
    URI url = upstream.archive(options.mirror());
    new Download(url, archive, progress).run(upstream.sha256());
    progress.accept(
        "Unpacking " + upstream.name() + " (" + Sizes.describe(Files.size(archive)) + ")");
    Predicate<String> wanted =
        sets.stream()
            .map(set -> set.layout().wanted())
            .reduce(upstream.licence()::equals, Predicate::or);
    Set<String> paths;
    try {
      paths = Archive.extract(archive, wanted, repository, progress);
    } catch (Archive.BrokenException e) {
      if (!users) {
        Files.delete(archive);
      }
      throw new PackException("cannot unpack " + (users ? archive : url) + ": " + e.getMessage());
    }
    for (String path : paths) {
      Path file = repository.resolve(path);
      if (Files.size(file) <= MAX_POINTER_BYTES) {
        Matcher pointer = LFS_POINTER.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        if (pointer.lookingAt()) {
          Path content = downloads.resolve(pointer.group(1));
          new Download(upstream.raw(options.mirror(), path), content, progress)
              .run(pointer.group(1));
          Files.copy(content, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private static void write(Upstream upstream, DataSet set, Path repository, Path folder)
      throws IOException {
    String origin = upstream.url() + ", commit " + upstream.commit();
    try {
      set.layout().write(repository, folder);
      verify(set, folder);
      if (!Files.exists(repository.resolve(upstream.licence()))) {
        throw new PackException("the licence file " + upstream.licence() + " is missing");
      }
    } catch (PackException | SourceException e) {
      throw new PackException(
          "cannot make " + set.to() + " from " + origin + ": " + e.getMessage());
    }
    Files.copy(
        repository.resolve(upstream.licence()),
        folder.resolve("LICENSE"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(
        folder.resolve("SOURCE.md"), set.credit() + "\n\nFrom " + origin + ". See `LICENSE`.\n");
    Files.writeString(
        folder.resolve(RECEIPT), order(upstream, set) + ContentHash.of(folder) + "\n");
  }

  private static void verify(DataSet set, Path folder) throws IOException {
    for (Map.Entry<String, String> checksum : set.checksums().entrySet()) {
      Path path = folder.resolve(checksum.getKey());
      if (!Files.exists(path)) {
        throw new PackException(checksum.getKey() + " is missing");
      }
      String found = ContentHash.of(path);
      if (!found.equals(checksum.getValue())) {
        throw new PackException(
            "\"%s\" has the checksum %s, but %s says %s"
                .formatted(checksum.getKey(), found, SourcesFile.NAME, checksum.getValue()));
      }
    }
  }
}
