package dev.wataru.app.drill;

import dev.wataru.app.CommandException;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The sentences from which documents are made. */
final class Corpus {
  @Option(
      names = "--corpus",
      required = true,
      paramLabel = "FILE",
      description = "Rows of id, source and reference, with tabs between, in UTF-8.")
  private @Nullable Path file;

  @Option(names = "--strip-spaces", description = "Remove the spaces from segmented sources.")
  private boolean stripSpaces;

  List<String> sentences() throws IOException {
    List<String> sentences =
        Files.readAllLines(Objects.requireNonNull(file)).stream()
            .map(row -> row.split("\t", -1))
            .filter(fields -> fields.length > 1 && !fields[1].isBlank())
            .map(fields -> stripSpaces ? fields[1].replace(" ", "") : fields[1])
            .toList();
    if (sentences.isEmpty()) {
      throw new CommandException(file + ": no row has a source in its second column");
    }
    return sentences;
  }

  static Document document(String text) {
    return new Document(
        text, null, null, null, null, null, null, null, List.of(), false, false, Format.text);
  }
}
