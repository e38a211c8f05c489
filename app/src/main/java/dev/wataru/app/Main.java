package dev.wataru.app;

import dev.wataru.app.drill.DrillCommand;
import dev.wataru.app.grammar.BenchCommand;
import dev.wataru.app.grammar.GenerateCommand;
import dev.wataru.app.grammar.ParseCommand;
import dev.wataru.app.grammar.ProcessCommand;
import dev.wataru.app.grammar.TrainCommand;
import dev.wataru.app.grammar.TransferCommand;
import dev.wataru.app.ops.DeadLettersCommand;
import dev.wataru.app.ops.ResetCommand;
import dev.wataru.app.ops.StatusCommand;
import dev.wataru.app.ops.TopicsCommand;
import dev.wataru.app.pack.PackCommand;
import dev.wataru.app.pack.RulesCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code wataru} command. Results go to standard output, all else to standard error. */
@Command(
    name = "wataru",
    description = "Explainable translation on Kafka.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      // In the order of the help text.
      TranslateCommand.class,
      ServeCommand.class,
      DevCommand.class,
      StatusCommand.class,
      TopicsCommand.class,
      DeadLettersCommand.class,
      ResetCommand.class,
      PackCommand.class,
      RulesCommand.class,
      ParseCommand.class,
      TransferCommand.class,
      GenerateCommand.class,
      ProcessCommand.class,
      TrainCommand.class,
      ConvertCommand.class,
      EvaluateCommand.class,
      ReproduceCommand.class,
      BenchCommand.class,
      DrillCommand.class,
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show Wataru's version.")
  boolean version;

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"wataru " + (version == null ? "(not packaged)" : version)};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    System.exit(run(writer(System.out), writer(System.err), args));
  }

  /** Runs one command line and gives its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(System.getenv(), out, err, args);
  }

  static int run(
      Map<String, String> environment, PrintWriter out, PrintWriter err, String... args) {
    var sources = new SettingSources(environment);
    try {
      int exit =
          new CommandLine(new Main())
              .setDefaultValueProvider(sources)
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setUsageHelpWidth(100)
              .setParameterExceptionHandler(
                  (failure, ignored) -> Failures.usage(failure, sources.origin(failure)))
              .setExecutionExceptionHandler(
                  (failure, command, parsed) -> Failures.execution(failure, command.getErr()))
              .execute(args);
      return exit == 0 && out.checkError() ? Failures.execution(Failures.unwritable(), err) : exit;
    } catch (OutOfMemoryError failure) {
      return Failures.execution(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
