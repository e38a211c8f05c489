package dev.wataru.app.pack;

import dev.wataru.app.Columns;
import dev.wataru.app.CommandException;
import dev.wataru.packs.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A subcommand of {@code pack}: results go to standard output, progress to standard error. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  abstract void run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    run();
    return 0;
  }

  final void print(String line) {
    commandLine().getOut().println(line);
  }

  /** Prints rows of equal length in aligned columns. */
  final void printTable(List<List<String>> rows) {
    Columns.print(rows, commandLine().getOut());
  }

  final void progress(String line) {
    commandLine().getErr().println(line);
  }

  final ParameterException usage(String message) {
    return new ParameterException(commandLine(), message);
  }

  private CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }

  /** A pack's name and version, as every subcommand prints them. */
  static String title(Manifest manifest) {
    return manifest.spec().name() + " " + manifest.version();
  }

  /** Refuses to write over a file in an output folder. */
  static void requireAbsent(Path file) {
    if (Files.exists(file)) {
      throw new CommandException(file + " exists; move it away, or name another folder");
    }
  }
}
