package dev.wataru.serdes;

import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * The credentials and TLS settings for a registry, under the names that Confluent's client uses.
 */
final class RegistryAccess {
  private static final String USER_INFO = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";
  private static final Pattern STORES = Pattern.compile("ssl\\.(truststore|keystore|key)\\..*");
  private static final ConfigDef TLS = new ConfigDef().withClientSslSupport();

  private final @Nullable String authorization;
  private final @Nullable SSLSocketFactory sockets;

  /** Throws {@link IllegalArgumentException}, which quotes no secret, if a property is wrong. */
  RegistryAccess(URI url, Map<String, String> properties) {
    Map<String, String> tls = new HashMap<>(properties);
    String userInfo = Optional.ofNullable(tls.remove(USER_INFO)).orElse(url.getUserInfo());
    authorization = authorization(userInfo, tls.remove(TOKEN));
    for (String key : tls.keySet()) {
      if (!STORES.matcher(key).matches() || !TLS.names().contains(key)) {
        throw new IllegalArgumentException("there is no registry property " + key);
      }
    }
    if (!tls.isEmpty() && !"https".equals(url.getScheme())) {
      throw new IllegalArgumentException("TLS properties are set, but the URL is not https://");
    }
    sockets = tls.isEmpty() ? null : sockets(tls);
  }

  private static @Nullable String authorization(@Nullable String userInfo, @Nullable String token) {
    if (token != null) {
      if (userInfo != null || !token.matches("\\p{Graph}+")) {
        throw new IllegalArgumentException(
            TOKEN + " is one word of ASCII, and cannot go with a user and password");
      }
      return "Bearer " + token;
    }
    if (userInfo == null) {
      return null;
    }
    if (!userInfo.contains(":")) {
      throw new IllegalArgumentException(USER_INFO + " has the form USER:PASSWORD");
    }
    return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(StandardCharsets.UTF_8));
  }

  /** Kafka reads the stores, so the registry takes the same formats as the broker. */
  private static SSLSocketFactory sockets(Map<String, String> tls) {
    try (var factory = new DefaultSslEngineFactory()) {
      factory.configure(TLS.parse(tls));
      return factory.sslContext().getSocketFactory();
    } catch (KafkaException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  void apply(HttpURLConnection connection) {
    if (authorization != null) {
      connection.setRequestProperty("Authorization", authorization);
      // The credentials are for this server alone.
      connection.setInstanceFollowRedirects(false);
    }
    if (sockets != null && connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(sockets);
    }
  }
}
