package dev.wataru.app.logs;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.topology.Faults;
import java.time.Instant;
import java.util.stream.Stream;
import org.slf4j.helpers.MessageFormatter;

/** Writes an event with each exception as {@link Faults} describes it. */
final class LogLine extends LayoutBase<ILoggingEvent> {
  private final Logs.Format format;

  LogLine(Logs.Format format) {
    this.format = format;
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    Instant time = Instant.ofEpochMilli(event.getTimeStamp());
    String trace =
        event.getThrowableProxy() instanceof ThrowableProxy proxy
            ? trace(proxy.getThrowable())
            : "";
    if (format == Logs.Format.text) {
      return "%s %s [%s] %s - %s\n%s"
          .formatted(
              time,
              event.getLevel(),
              event.getThreadName(),
              event.getLoggerName(),
              message(event),
              trace);
    }
    ObjectNode line =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", time.toString())
            .put("level", event.getLevel().toString())
            .put("logger", event.getLoggerName())
            .put("thread", event.getThreadName())
            .put("message", message(event));
    return (trace.isEmpty() ? line : line.put("exception", trace)) + "\n";
  }

  private static String message(ILoggingEvent event) {
    Object[] arguments = event.getArgumentArray();
    if (arguments == null) {
      return String.valueOf(event.getMessage());
    }
    return MessageFormatter.basicArrayFormat(
        event.getMessage(),
        Stream.of(arguments)
            .map(
                argument -> argument instanceof Throwable fault ? Faults.describe(fault) : argument)
            .toArray());
  }

  private static String trace(Throwable thrown) {
    var trace = new StringBuilder();
    for (Throwable cause : Faults.chain(thrown)) {
      trace
          .append(trace.isEmpty() ? "" : "Caused by: ")
          .append(Faults.describe(cause))
          .append('\n');
      for (StackTraceElement frame : cause.getStackTrace()) {
        trace.append("\tat ").append(frame).append('\n');
      }
    }
    return trace.toString();
  }
}
