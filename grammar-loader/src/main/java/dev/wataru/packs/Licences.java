package dev.wataru.packs;

import dev.wataru.packs.internal.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Copies the licences and credits of a pack's sources for its one-file form. */
final class Licences {
  static final String FOLDER = "licences";

  private static final Pattern NAME =
      Pattern.compile(
          "(LICEN[CS]E|COPYING|COPYRIGHT|NOTICE|AUTHORS)([-_.].*)?|SOURCE\\.md",
          Pattern.CASE_INSENSITIVE);

  /** How far below the top of a source a licence may lie. */
  private static final int DEPTH = 3;

  private Licences() {}

  /** Fills a folder in {@code out} for each source, and warns of those that have no licence. */
  static void collect(Map<String, Path> sources, Path out, Consumer<String> warnings)
      throws IOException {
    Files.createDirectories(out);
    for (Map.Entry<String, Path> source : sources.entrySet()) {
      Path tree = source.getValue();
      List<Path> found = find(tree, DEPTH);
      if (found.isEmpty()) {
        warnings.accept(tree + " has no LICENSE file, so the pack holds no licence for it");
      }
      for (Path file : found) {
        Path copy = out.resolve(source.getKey()).resolve(tree.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
  }

  private static List<Path> find(Path folder, int depth) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path entry : Folders.list(folder)) {
      String name = entry.getFileName().toString();
      if (!Files.isReadable(entry) || name.startsWith(".")) {
        continue;
      }
      if (Files.isRegularFile(entry) && NAME.matcher(name).matches()) {
        found.add(entry);
      } else if (depth > 1 && !CompiledPack.isAt(entry)) {
        found.addAll(find(entry, depth - 1));
      }
    }
    return found;
  }
}
