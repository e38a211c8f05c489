package dev.wataru.app;

import dev.wataru.gateway.Gateway;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of the HTTP gateway. */
final class GatewayOptions {
  private static final int SHORTEST_TOKEN = 16;

  @Option(
      names = "--token",
      paramLabel = "SECRET",
      defaultValue = "${env:WATARU_TOKEN}",
      description = "What HTTP clients must send. Prefer WATARU_TOKEN, which others cannot read.")
  private @Nullable String token;

  @Option(
      names = "--rate-limit",
      paramLabel = "N",
      converter = Positive.class,
      description = "HTTP requests a second from one address (default: ${DEFAULT-VALUE}).")
  private int rate = 50;

  /** The settings for a gateway on an address, or a usage error if they leave it open to others. */
  Gateway.Settings settings(CommandLine command, String host, Duration timeCap) {
    String secret = token == null || token.isBlank() ? null : token.strip();
    if (secret != null && (secret.length() < SHORTEST_TOKEN || !secret.matches("[!-~]+"))) {
      throw new ParameterException(
          command,
          "the token needs at least " + SHORTEST_TOKEN + " ASCII letters, digits or signs");
    }
    if (secret == null && !isLoopback(host)) {
      throw new ParameterException(
          command,
          "a gateway on " + host + ", which is not loopback, needs a token; set WATARU_TOKEN");
    }
    return new Gateway.Settings(secret, rate, timeCap);
  }

  private static boolean isLoopback(String host) {
    try {
      return !host.isBlank() && InetAddress.getByName(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
