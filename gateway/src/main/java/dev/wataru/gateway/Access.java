package dev.wataru.gateway;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a route. With a token, whoever has it. Without one the server is on loopback, so the
 * callers are this machine's programs, and the sites that are open in its browser must be kept out.
 */
final class Access {
  /** A site whose own name has been pointed at this machine sends that name as the host. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0(:0){6}:1)])(:\\d+)?");

  private static final Pattern EXTENSION = Pattern.compile("[a-z-]+-extension://.*");

  /** What a route needs. */
  enum Level {
    /** The page's files, and what LibreTranslate shows without a key. */
    OPEN,
    /** Other people's APIs, which browser extensions call too. */
    TOOL,
    READ,
    CHANGE
  }

  private final @Nullable String token;

  Access(@Nullable String token) {
    this.token = token;
  }

  /** Other sites may call the tools' routes only where those ask for the token. */
  boolean isShared(Level level) {
    return token != null && level.compareTo(Level.TOOL) <= 0;
  }

  /** What can be judged before the body is read. */
  void screen(Call call, Level level) {
    if (token != null) {
      if (level.compareTo(Level.READ) >= 0 && !matches(fromHeader(call))) {
        throw new Refusal(
            HttpStatus.UNAUTHORIZED_401, "this route needs the token, as Authorization: Bearer");
      }
      return;
    }
    String host = call.header("Host");
    if (!LOOPBACK.matcher(host).matches()) {
      throw forbidden("without a token, the host must be localhost or a loopback address");
    }
    String origin = call.header("Origin");
    boolean own = origin.equalsIgnoreCase("http://" + host);
    boolean foreign = origin.isEmpty() ? call.header("Sec-Fetch-Site").endsWith("-site") : !own;
    if (level == Level.CHANGE && !own) {
      throw forbidden("a change needs a token, or must come from the inspector's own page");
    }
    if (foreign
        && level != Level.OPEN
        && !(level == Level.TOOL && EXTENSION.matcher(origin).matches())) {
      throw forbidden("without a token, another site may not call this server");
    }
  }

  /** LibreTranslate's clients send their key as a parameter, and expect 403 for a wrong one. */
  void checkKey(Call call, Level level) {
    if (token != null
        && level == Level.TOOL
        && !matches(fromHeader(call))
        && Stream.of("api_key", "apiKey")
            .map(name -> Objects.requireNonNullElse(call.fields().optional(name), ""))
            .noneMatch(this::matches)) {
      throw forbidden("Invalid API key: send the token as api_key, or as Authorization: Bearer");
    }
  }

  /** A bearer token, or the password of basic authentication. */
  private static String fromHeader(Call call) {
    String[] parts = call.header("Authorization").split(" +", 2);
    if (parts.length < 2 || !parts[0].equalsIgnoreCase("Basic")) {
      return parts[parts.length - 1];
    }
    try {
      String pair = new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }

  private boolean matches(String given) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8),
        Objects.requireNonNull(token).getBytes(StandardCharsets.UTF_8));
  }

  private static Refusal forbidden(String cause) {
    return new Refusal(HttpStatus.FORBIDDEN_403, cause);
  }
}
