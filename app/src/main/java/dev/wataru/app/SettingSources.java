package dev.wataru.app;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * What the command line leaves unsaid: it comes from the environment, or else the settings file.
 */
final class SettingSources implements IDefaultValueProvider {
  static final String CONFIG = "--config";
  static final String KAFKA = "kafka.";
  static final String REGISTRY = "registry.";

  private static final int FILE_BYTES = 1 << 20;
  private static final Set<String> CLUSTER =
      Set.of("bootstrap-server", "schema-registry", "prefix");

  /** Other commands have options of these names too, with other meanings. */
  private static final Set<String> SERVICE =
      Set.of(
          "pack",
          "data",
          "stages",
          "threads",
          "time-cap",
          "stall-limit",
          "partitions",
          "replication-factor",
          "state-dir",
          "port",
          "host",
          "gateway",
          "token",
          "rate-limit",
          "log-format",
          "log-level");

  private static final Set<String> SERVICE_COMMANDS =
      Set.of("wataru serve", "wataru topics create");

  private final Map<String, String> environment;
  private final Map<Path, Map<String, String>> files = new HashMap<>();
  private final Map<ArgSpec, String> origins = new IdentityHashMap<>();

  SettingSources(Map<String, String> environment) {
    this.environment = new HashMap<>(environment);
    // Templates set a variable to nothing to leave it out.
    this.environment.values().removeIf(String::isBlank);
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    CommandSpec command = argument.command();
    if (!(argument instanceof OptionSpec option) || command.findOption(CONFIG) == null) {
      return null;
    }
    String key = option.longestName().substring(2);
    boolean applies =
        CLUSTER.contains(key)
            ? !isTyped(command, "--direct")
            : SERVICE.contains(key) && SERVICE_COMMANDS.contains(command.qualifiedName());
    if (!applies || isTyped(command, "--help")) {
      return null;
    }
    String value = environment.get(variable(key));
    origins.put(option, value != null ? variable(key) : key + " in " + path(command));
    return value != null ? value : file(command).get(key);
  }

  private static boolean isTyped(CommandSpec command, String name) {
    OptionSpec option = command.findOption(name);
    return option != null && !option.originalStringValues().isEmpty();
  }

  /** Where the value at fault came from, if not from the command line. */
  Optional<String> origin(ParameterException failure) {
    return Optional.ofNullable(origins.get(failure.getArgSpec()));
  }

  /** The properties under {@link #KAFKA} or {@link #REGISTRY}, without that prefix. */
  Map<String, String> properties(CommandSpec command, String prefix) {
    Map<String, String> found = new HashMap<>();
    file(command)
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), value);
              }
            });
    environment.forEach(
        (name, value) -> {
          if (name.startsWith(variable(prefix))) {
            found.put(
                name.substring(variable(prefix).length())
                    .toLowerCase(Locale.ROOT)
                    .replace('_', '.'),
                value.strip());
          }
        });
    return found;
  }

  private static String variable(String key) {
    return "WATARU_" + key.toUpperCase(Locale.ROOT).replaceAll("[-.]", "_");
  }

  private @Nullable Path path(CommandSpec command) {
    Path typed = command.findOption(CONFIG).getValue();
    String named = environment.get(variable("config"));
    return typed != null || named == null ? typed : Path.of(named);
  }

  private Map<String, String> file(CommandSpec command) {
    Path path = path(command);
    if (path == null) {
      return Map.of();
    }
    try {
      return files.computeIfAbsent(path, SettingSources::read);
    } catch (CommandException e) {
      throw new ParameterException(command.commandLine(), path + ": " + e.getMessage());
    }
  }

  private static Map<String, String> read(Path path) {
    var properties = new Properties();
    try {
      if (Files.size(path) > FILE_BYTES) {
        throw new CommandException("a settings file is at most " + FILE_BYTES + " bytes");
      }
      properties.load(new StringReader(Files.readString(path).replaceFirst("^\uFEFF", "")));
    } catch (NoSuchFileException e) {
      throw new CommandException("no such file", e);
    } catch (CharacterCodingException e) {
      throw new CommandException("a settings file is UTF-8", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new CommandException("cannot be read: " + e.getMessage(), e);
    }
    Map<String, String> settings = new HashMap<>();
    for (String key : new TreeSet<>(properties.stringPropertyNames())) {
      String value = properties.getProperty(key).strip();
      boolean property = key.startsWith(KAFKA) || key.startsWith(REGISTRY);
      if (!property && !CLUSTER.contains(key) && !SERVICE.contains(key)) {
        // The rest of a JAAS line that lacks its backslash starts with a credential or a bare word.
        throw new CommandException(
            (value.isEmpty() ? "a line is not KEY=VALUE" : "there is no setting " + key)
                + "; a Kafka property is written kafka.KEY=VALUE");
      }
      if (property || !value.isEmpty()) {
        settings.put(key, value);
      }
    }
    return settings;
  }
}
