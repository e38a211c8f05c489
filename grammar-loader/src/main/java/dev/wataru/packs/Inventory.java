package dev.wataru.packs;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All versions in the rules topic at one moment. */
public final class Inventory {
  private final RecordSource records;
  private final Set<String> keys;
  private final List<Version> versions = new ArrayList<>();

  /**
   * A published version.
   *
   * @param used when it was last published, activated or replaced
   * @param defaultFor the labels of the directions that it translates by default
   */
  public record Version(Manifest manifest, Instant used, boolean active, List<String> defaultFor) {
    public String pack() {
      return manifest.spec().name();
    }
  }

  /**
   * What pruning drops.
   *
   * @param layers how many layers, counting those that an interrupted publication left
   * @param keys the keys to delete, in an order that leaves only whole versions at every step
   */
  public record Pruning(List<Version> versions, int layers, List<String> keys) {}

  /** Lists the topic, given the latest value of each key. The values of chunks are never read. */
  public Inventory(Map<String, byte[]> topic) {
    this.records = topic::get;
    this.keys = new TreeSet<>(topic.keySet());
    Defaults defaults = Defaults.read(records);
    for (String key : keys(Keys.MANIFEST).toList()) {
      Catalog.manifest(records, key.substring(Keys.MANIFEST.length()))
          .ifPresent(manifest -> versions.add(version(manifest, defaults)));
    }
    versions.sort(
        Comparator.comparing(Version::pack)
            .thenComparing(version -> !version.active())
            .thenComparing(Version::used, Comparator.reverseOrder()));
  }

  private Stream<String> keys(String prefix) {
    return keys.stream().filter(key -> key.startsWith(prefix));
  }

  private Version version(Manifest manifest, Defaults defaults) {
    String name = manifest.spec().name();
    boolean active = Keys.text(records, Keys.ACTIVE + name).equals(Optional.of(manifest.version()));
    return new Version(
        manifest,
        used(manifest.version()),
        active,
        defaults.entries().stream()
            .filter(entry -> active && entry.pack().equals(name))
            .map(entry -> entry.direction().label())
            .toList());
  }

  private Instant used(String version) {
    try {
      return Keys.text(records, Keys.USED + version).map(Instant::parse).orElse(Instant.EPOCH);
    } catch (DateTimeParseException e) {
      throw new PackException("the record " + Keys.USED + version + " holds no time");
    }
  }

  /** By pack; within one, the active version and then the most recently used. */
  public List<Version> versions() {
    return List.copyOf(versions);
  }

  /**
   * The one version of a pack that begins with the given digits.
   *
   * @throws PackException if there is none, or more than one
   */
  public Manifest find(String pack, String digits) {
    List<Manifest> own =
        versions.stream().filter(v -> v.pack().equals(pack)).map(Version::manifest).toList();
    if (own.isEmpty()) {
      throw new PackException("no pack named " + pack + " is published; see `wataru pack list`");
    }
    List<Manifest> found =
        own.stream().filter(manifest -> manifest.version().startsWith(digits)).toList();
    if (found.size() != 1) {
      throw new PackException(
          "the pack %s has %s; name one of %s"
              .formatted(
                  pack,
                  found.isEmpty() ? "no version " + digits : "several versions",
                  own.stream().map(Manifest::version).collect(Collectors.joining(", "))));
    }
    return found.get(0);
  }

  /**
   * Plans to drop the versions that are not needed, and the layers that no other version uses.
   *
   * @param keep how many inactive versions of each pack stay, to roll back to
   * @param usedBefore versions that were used later stay, since documents may still carry them
   */
  public Pruning prune(int keep, Instant usedBefore) {
    List<Version> dropped = new ArrayList<>();
    Set<String> layers = new HashSet<>();
    Map<String, Integer> inactive = new HashMap<>();
    for (Version version : versions) {
      if (version.active()
          || inactive.merge(version.pack(), 1, Integer::sum) <= keep
          || version.used().isAfter(usedBefore)) {
        version.manifest().layers().forEach(layer -> layers.add(Keys.id(layer)));
      } else {
        dropped.add(version);
      }
    }
    List<String> unused =
        Stream.concat(keys(Keys.LAYER), keys(Keys.CHUNK))
            .filter(key -> !layers.contains(Keys.idIn(key)))
            .toList();
    Stream<String> manifests =
        dropped.stream()
            .map(version -> version.manifest().version())
            .flatMap(version -> Stream.of(Keys.MANIFEST + version, Keys.USED + version));
    return new Pruning(
        dropped,
        (int) unused.stream().map(Keys::idIn).distinct().count(),
        Stream.concat(manifests, unused.stream()).toList());
  }
}
