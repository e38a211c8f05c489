package dev.wataru.packs.fetch;

import dev.wataru.packs.PackException;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Files that are kept as they are, chosen by glob patterns. */
record FileLayout(List<String> include) implements Layout {
  static PathMatcher matcher(String glob) {
    return FileSystems.getDefault().getPathMatcher("glob:" + glob);
  }

  @Override
  public Predicate<String> wanted() {
    List<PathMatcher> matchers = include.stream().map(FileLayout::matcher).toList();
    return path -> matchers.stream().anyMatch(matcher -> matcher.matches(Path.of(path)));
  }

  @Override
  public void write(Path repository, Path target) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(repository)) {
      files = all.filter(Files::isRegularFile).map(repository::relativize).toList();
    }
    for (String glob : include) {
      List<Path> matches = files.stream().filter(matcher(glob)::matches).toList();
      if (matches.isEmpty()) {
        throw new PackException("no file matches " + glob);
      }
      for (Path file : matches) {
        Files.createDirectories(target.resolve(file).getParent());
        Files.copy(
            repository.resolve(file), target.resolve(file), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
