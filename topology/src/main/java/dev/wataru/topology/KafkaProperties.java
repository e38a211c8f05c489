package dev.wataru.topology;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * The user's Kafka properties, which override Wataru's own. As in Kafka Streams, a key may begin
 * with the kind of client that it is for.
 */
public record KafkaProperties(Map<String, String> values) {
  private static final Pattern CLIENT =
      Pattern.compile("^(producer|admin|((main|restore|global)\\.)?consumer)\\.");

  /** The stages are told apart, and each translation is made once, by means of these. */
  private static final Set<String> RESERVED =
      Set.of(
          "application.id",
          "bootstrap.servers",
          "client.id",
          "group.id",
          "isolation.level",
          "processing.guarantee",
          "state.dir",
          "transactional.id");

  public KafkaProperties {
    values = Map.copyOf(values);
    for (String key : values.keySet()) {
      if (RESERVED.contains(bare(key))) {
        throw new ClusterException("the Kafka property " + key + " is Wataru's own to set", null);
      }
    }
  }

  private static String bare(String key) {
    return CLIENT.matcher(key).replaceFirst("");
  }

  /** Those that begin with a prefix, without it. */
  Map<String, String> under(String prefix) {
    Map<String, String> found = new HashMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            found.put(key.substring(prefix.length()), value);
          }
        });
    return found;
  }

  /** Overrides the settings of a {@code producer}, {@code consumer} or {@code admin} client. */
  Map<String, Object> overClient(String kind, Map<String, Object> own) {
    own.putAll(values);
    own.putAll(under(kind + "."));
    return own;
  }

  /** Overrides the settings of Streams, where a longer prefix of ours would otherwise win. */
  Map<String, Object> overStreams(Map<String, Object> own) {
    own.keySet()
        .removeIf(
            key -> values.containsKey(bare(key)) || values.containsKey(key.replace("main.", "")));
    own.putAll(values);
    return own;
  }

  /** The keys alone, since values may be secrets. */
  @Override
  public String toString() {
    return new TreeSet<>(values.keySet()).toString();
  }
}
