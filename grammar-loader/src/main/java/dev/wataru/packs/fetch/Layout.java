package dev.wataru.packs.fetch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;

/** How files of a repository become a data set. A layout's string form states it completely. */
sealed interface Layout permits FileLayout, TreebankLayout, BitextLayout {
  /** Tells which paths of the repository are needed. No other file leaves the archive. */
  Predicate<String> wanted();

  /** Fills {@code target} from the wanted files. */
  void write(Path repository, Path target) throws IOException;
}
