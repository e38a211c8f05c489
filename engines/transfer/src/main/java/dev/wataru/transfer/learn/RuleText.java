package dev.wataru.transfer.learn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rule's TDL, put together piece by piece. A tag that stands only once is left out. */
final class RuleText {
  private final Map<String, List<Item>> lists = new TreeMap<>();
  private final Set<String> present = new TreeSet<>();
  private final Map<String, Integer> uses = new HashMap<>();

  private record Value(@Nullable String tag, String description) {}

  /** A predication or a constraint. */
  final class Item {
    private final String type;
    private final Map<String, Value> features = new LinkedHashMap<>();

    private Item(String type) {
      this.type = type;
    }

    Item with(String feature, @Nullable String tag, String description) {
      features.put(feature, new Value(tag, description));
      if (tag != null) {
        uses.merge(tag, 1, Integer::sum);
      }
      return this;
    }

    Item with(String feature, String tag) {
      return with(feature, tag, "");
    }

    boolean has(String feature) {
      return features.containsKey(feature);
    }

    private String write() {
      StringJoiner text = new StringJoiner(", ", type + "[ ", " ]");
      features.forEach(
          (feature, value) -> {
            String tag =
                value.tag() != null && uses.getOrDefault(value.tag(), 0) > 1
                    ? "#" + value.tag()
                    : "";
            String written = and(tag, value.description());
            if (!written.isEmpty()) {
              text.add(feature + " " + written);
            }
          });
      return text.toString();
    }
  }

  static String and(String one, String other) {
    return one.isEmpty() || other.isEmpty() ? one + other : one + " & " + other;
  }

  static String escape(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }

  /** A predicate as ACE wants it. Wataru's own transfer ignores the ending. */
  static String predicate(String predicate) {
    return "\"" + escape(predicate) + "_rel\"";
  }

  /** Adds a predication to a part, such as {@code INPUT}. */
  Item rel(String part) {
    return add(part + ".RELS", "");
  }

  Item rel(String part, String predicate) {
    return rel(part).with("PRED", null, predicate(predicate));
  }

  void qeq(String part, String hole, String label) {
    add(part + ".HCONS", "qeq & ").with("HARG", hole).with("LARG", label);
  }

  /** Demands that each role with a tag is really there in what the rule matches. */
  void require(String tag) {
    present.add(tag);
  }

  private Item add(String list, String type) {
    Item item = new Item(type);
    lists.computeIfAbsent(list, key -> new ArrayList<>()).add(item);
    return item;
  }

  String write(String type) {
    StringJoiner text = new StringJoiner(", ", type + " & [ ", " ]");
    lists.forEach((name, items) -> text.add(name + list(items.stream().map(Item::write))));
    if (!present.isEmpty()) {
      text.add("FLAGS.SUBSUME" + list(present.stream().map(tag -> "#" + tag)));
    }
    return text.toString();
  }

  private static String list(Stream<String> items) {
    return items.collect(Collectors.joining(", ", " < ", " >"));
  }
}
