package dev.wataru.packs;

import dev.wataru.api.EngineProvider;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;

/** The engines on the class path. */
final class Providers {
  private static final Map<String, EngineProvider> INSTALLED = new TreeMap<>();

  static {
    ServiceLoader.load(EngineProvider.class)
        .forEach(provider -> INSTALLED.put(provider.name(), provider));
  }

  private Providers() {}

  /**
   * The provider of an engine; if there is none, throws what {@code refusal} makes of the cause.
   */
  static EngineProvider require(String name, Function<String, RuntimeException> refusal) {
    EngineProvider provider = INSTALLED.get(name);
    if (provider == null) {
      throw refusal.apply(
          "there is no engine " + name + "; installed: " + String.join(", ", INSTALLED.keySet()));
    }
    return provider;
  }
}
