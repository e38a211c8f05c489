package dev.wataru.app.logs;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import java.net.ConnectException;
import org.junit.jupiter.api.Test;

class LogLineTest {
  @Test
  void anExceptionThatMayQuoteADocumentIsLoggedWithoutItsMessage() {
    var fault = new IllegalStateException("cannot parse 秘密", new ConnectException("refused"));
    var event =
        new LoggingEvent(
            "",
            new LoggerContext().getLogger("test"),
            Level.ERROR,
            "{} in {}",
            fault,
            new Object[] {fault, "parse"});
    for (Logs.Format format : Logs.Format.values()) {
      assertThat(new LogLine(format).doLayout(event))
          .contains(
              "java.lang.IllegalStateException in parse",
              "ConnectException: refused",
              "LogLineTest.java")
          .doesNotContain("秘密");
    }
  }
}
