package dev.wataru.app;

import dev.wataru.packs.PackException;
import dev.wataru.semantics.SourceException;
import dev.wataru.serdes.RegistryException;
import dev.wataru.topology.ClusterException;
import dev.wataru.topology.stages.RefusedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit code. */
final class Failures {
  /** The input, a pack or the cluster is at fault. */
  static final int FAILED = 1;

  /** Wataru is at fault: {@code EX_SOFTWARE} of sysexits.h. */
  static final int INTERNAL = 70;

  private Failures() {}

  /** A full disk or a closed pipe, which a {@link PrintWriter} does not throw. */
  static CommandException unwritable() {
    return new CommandException("cannot write to standard output");
  }

  static int usage(ParameterException failure, Optional<String> origin) {
    CommandLine command = failure.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(
        "wataru: " + failure.getMessage() + origin.map(from -> " (from " + from + ")").orElse(""));
    UnmatchedArgumentException.printSuggestions(failure, err);
    err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  static int execution(Throwable failure, PrintWriter err) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = expected(cause);
      if (message != null) {
        err.println("wataru: " + message);
        if (System.getenv("WATARU_DEBUG") != null) {
          failure.printStackTrace(err);
        }
        return FAILED;
      }
    }
    err.println("wataru: internal error; please report it with the lines below");
    failure.printStackTrace(err);
    return INTERNAL;
  }

  private static @Nullable String expected(Throwable failure) {
    if (failure instanceof SourceException
        || failure instanceof CommandException
        || failure instanceof PackException
        || failure instanceof RefusedException
        || failure instanceof ClusterException
        || failure instanceof RegistryException) {
      return failure.getMessage();
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof IOException) {
      return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; allow more with, for example, WATARU_OPTS=-Xmx4g";
    }
    return null;
  }
}
