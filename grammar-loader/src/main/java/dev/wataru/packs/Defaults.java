package dev.wataru.packs;

import dev.wataru.packs.PackSpec.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The pack that translates each direction for a document that names none, oldest first. */
record Defaults(List<Entry> entries) {
  /** A direction, without engines, and its pack. */
  record Entry(Direction direction, String pack) {}

  static Defaults read(RecordSource records) {
    return new Defaults(
        Keys.text(records, Keys.DEFAULTS)
            .orElse("")
            .lines()
            .map(line -> line.split(" "))
            .filter(parts -> parts.length >= 3)
            .map(
                parts ->
                    new Entry(new Direction(parts[0], parts[1], List.of(), Map.of()), parts[2]))
            .toList());
  }

  Optional<Entry> find(@Nullable String from, @Nullable String to) {
    return entries.stream().filter(entry -> entry.direction().serves(from, to)).findFirst();
  }

  /**
   * The defaults once a version is active. Its pack gives up the directions that it no longer has,
   * and takes those that have no default or, if {@code takeOver}, all of its own.
   */
  Defaults with(PackSpec spec, boolean takeOver) {
    List<Entry> next = new ArrayList<>();
    for (Entry entry : entries) {
      Direction direction = entry.direction();
      if (spec.directions().stream()
          .anyMatch(own -> own.serves(direction.from(), direction.to()))) {
        next.add(takeOver ? new Entry(direction, spec.name()) : entry);
      } else if (!entry.pack().equals(spec.name())) {
        next.add(entry);
      }
    }
    for (Direction own : spec.directions()) {
      if (find(own.from(), own.to()).isEmpty()) {
        next.add(new Entry(new Direction(own.from(), own.to(), List.of(), Map.of()), spec.name()));
      }
    }
    return new Defaults(next);
  }

  byte[] bytes() {
    return Keys.value(
        entries.stream()
            .map(e -> e.direction().from() + " " + e.direction().to() + " " + e.pack() + "\n")
            .collect(Collectors.joining()));
  }
}
