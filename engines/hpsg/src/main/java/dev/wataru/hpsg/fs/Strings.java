package dev.wataru.hpsg.fs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers strings, so that each is a type of its own above the declared ones. A grammar has one
 * table; a sentence adds its own strings in an {@link #extension}, which is dropped with it.
 */
public final class Strings {
  /** A node's header has 23 bits for its type. */
  private static final int LIMIT = 1 << 23;

  private final @Nullable Strings base;
  private final int first;
  private final List<String> values = new ArrayList<>();
  private final Map<String, Integer> ids = new HashMap<>();

  Strings(@Nullable Strings base, int first) {
    this.base = base;
    this.first = first;
  }

  /** A table for one thread that also knows this one's strings. This one must not grow after. */
  public Strings extension() {
    return new Strings(this, first + values.size());
  }

  /** The type of a string, or {@link TypeSystem#NONE} if it has none yet. */
  public int find(String value) {
    Integer id = ids.get(value);
    if (id != null) {
      return id;
    }
    return base == null ? TypeSystem.NONE : base.find(value);
  }

  /** The type of a string, which is added if it is new. */
  public int intern(String value) {
    int id = find(value);
    if (id == TypeSystem.NONE) {
      id = first + values.size();
      if (id >= LIMIT) {
        throw new TooLargeException("there are more than " + LIMIT + " types and strings");
      }
      values.add(value);
      ids.put(value, id);
    }
    return id;
  }

  /** Whether a type is a string of an extension of this table. */
  public boolean isBeyond(int type) {
    return type >= first + values.size();
  }

  /** The text of a string type. */
  public String value(int type) {
    return base != null && type < first ? base.value(type) : values.get(type - first);
  }

  List<String> values() {
    return values;
  }
}
