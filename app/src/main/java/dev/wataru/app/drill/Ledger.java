package dev.wataru.app.drill;

import dev.wataru.schemas.Translation;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** Holds what a service answered against what it was sent. */
final class Ledger {
  private static final int EXAMPLES = 3;

  private Ledger() {}

  /**
   * What is wrong, by kind.
   *
   * @param direct for each pack version, the text that {@code --direct} gives for each id sent
   * @param received every committed translation, by key
   */
  static List<String> faults(
      Collection<String> sent,
      Map<String, Map<String, String>> direct,
      Map<String, List<Translation>> received) {
    Map<String, Set<String>> kinds = new TreeMap<>();
    BiConsumer<String, String> note =
        (kind, id) -> kinds.computeIfAbsent(kind, unused -> new TreeSet<>()).add(id);
    Set<String> known = new HashSet<>(sent);
    sent.stream().filter(id -> !received.containsKey(id)).forEach(id -> note.accept("lost", id));
    received.forEach(
        (id, translations) -> {
          if (!known.contains(id)) {
            note.accept("never sent", id);
            return;
          }
          if (translations.size() > 1) {
            note.accept("doubled", id);
          }
          for (Translation translation : translations) {
            String expected =
                direct.getOrDefault(String.valueOf(translation.getVersion()), Map.of()).get(id);
            if (!translation.getText().equals(expected)) {
              note.accept("unlike --direct", id);
            }
          }
        });
    return kinds.entrySet().stream()
        .map(
            kind ->
                "%d %s, such as %s"
                    .formatted(
                        kind.getValue().size(),
                        kind.getKey(),
                        kind.getValue().stream().limit(EXAMPLES).toList()))
        .toList();
  }
}
