package dev.wataru.app.ops;

import dev.wataru.app.ClusterOptions;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command on a cluster. */
abstract class ClusterCommand implements Callable<Integer> {
  @Mixin ClusterOptions options = new ClusterOptions();

  @Spec private @Nullable CommandSpec spec;

  abstract void run(PrintWriter out);

  @Override
  public final Integer call() {
    run(commandLine().getOut());
    return 0;
  }

  final CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
