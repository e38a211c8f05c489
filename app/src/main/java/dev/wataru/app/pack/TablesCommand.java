package dev.wataru.app.pack;

import dev.wataru.app.CommandException;
import dev.wataru.packs.Pack;
import dev.wataru.phrase.PhraseEngine;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru pack tables}. */
@Command(
    name = "tables",
    description = "Write out the phrase engine's tables for Moses, and its n-gram model as ARPA.")
final class TablesCommand extends Subcommand {
  @Mixin private PackArgument pack = new PackArgument();

  @Option(names = "--from", paramLabel = "LANG", description = "The source language.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "LANG", description = "The target language.")
  private @Nullable String to;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the three files, which must not be there yet.")
  private Path out = Path.of("");

  @Override
  void run() throws IOException {
    List<Path> files =
        Stream.of("phrase-table", "reordering-table", "language-model.arpa")
            .map(out::resolve)
            .toList();
    files.forEach(Subcommand::requireAbsent);
    Pack opened = pack.load(this::progress).open();
    Pack.Member member =
        opened.engines(from, to).stream()
            .filter(each -> each.engine() instanceof PhraseEngine)
            .findFirst()
            .orElseThrow(
                () -> new CommandException(title(opened.manifest()) + " has no phrase engine"));
    PhraseEngine engine = (PhraseEngine) member.engine();
    Files.createDirectories(out);
    try (Writer phrases = Files.newBufferedWriter(files.get(0));
        Writer reordering = Files.newBufferedWriter(files.get(1));
        Writer ngrams = Files.newBufferedWriter(files.get(2))) {
      engine.writeTables(member.rules(), phrases, reordering);
      engine.writeLanguageModel(ngrams);
    }
    files.forEach(file -> print(file.toString()));
  }
}
