package dev.wataru.app.logs;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Sets Logback up in code, which starts sooner than its XML. Public for Logback to construct. */
public final class Logs extends ContextAwareBase implements Configurator {
  private static final String OWN = "dev.wataru";

  /** How a log line is written. */
  public enum Format {
    text,
    json
  }

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    if (System.getProperty("logback.configurationFile") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    write(context, Format.text);
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
    context.getLogger(OWN).setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static void write(LoggerContext context, Format format) {
    var encoder = new LayoutWrappingEncoder<ILoggingEvent>();
    encoder.setLayout(new LogLine(format));
    encoder.setCharset(StandardCharsets.UTF_8);
    var appender = new ConsoleAppender<ILoggingEvent>();
    appender.setContext(context);
    appender.setTarget("System.err");
    appender.setEncoder(encoder);
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(appender);
  }

  private static LoggerContext context() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }

  /** Sets the level of every logger, Kafka's included. */
  public static void level(org.slf4j.event.Level level) {
    for (String name : List.of(Logger.ROOT_LOGGER_NAME, OWN)) {
      context().getLogger(name).setLevel(Level.convertAnSLF4JLevel(level));
    }
  }

  /** Turns the log to JSON, and gives a writer that logs a command's messages line by line. */
  public static PrintWriter json() {
    write(context(), Format.json);
    Logger log = context().getLogger(OWN + ".app");
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> log.error("A thread died", fault));
    var lines =
        new StringWriter() {
          @Override
          public void flush() {
            for (String line : toString().lines().toList()) {
              if (line.startsWith("wataru: ")) {
                log.error(line);
              } else {
                log.info(line);
              }
            }
            getBuffer().setLength(0);
          }
        };
    return new PrintWriter(lines, true);
  }
}
