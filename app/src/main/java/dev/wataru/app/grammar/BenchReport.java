package dev.wataru.app.grammar;

import dev.wataru.app.Columns;
import dev.wataru.app.Progress;
import dev.wataru.lab.bench.Report;
import dev.wataru.lab.bench.Tally;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints what one measure finds for one task, and keeps the failing items in files. */
final class BenchReport implements Report, AutoCloseable {
  private final String title;
  private final Path failures;
  private final PrintWriter out;
  private final PrintWriter err;
  private @Nullable Progress progress;

  BenchReport(String title, Path failures, PrintWriter out, PrintWriter err) {
    this.title = title;
    this.failures = failures;
    this.out = out;
    this.err = err;
  }

  @Override
  public void figure(String name, String text) {
    close();
    out.println(title + ", " + name + ": " + text);
  }

  @Override
  public void table(List<List<String>> rows) {
    close();
    out.println(title + ":");
    Columns.print(rows, out);
  }

  @Override
  public void tally(String name, Tally tally) throws IOException {
    figure(name, tally.toString());
    Path file =
        Files.createDirectories(failures).resolve((title + " " + name).replace(' ', '-') + ".txt");
    Files.writeString(file, tally.failures());
    if (!tally.failures().isEmpty()) {
      err.println("The failing items are in " + file);
    }
  }

  @Override
  public Runnable step(int total, String unit) {
    close();
    Progress started = new Progress(err, total, unit);
    progress = started;
    return () -> started.advance(1);
  }

  @Override
  public void close() {
    if (progress != null) {
      progress.close();
    }
  }
}
