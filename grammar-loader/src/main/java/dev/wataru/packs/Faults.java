package dev.wataru.packs;

import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Gathers the faults of a file, so that its author can mend them all at once. */
final class Faults {
  private static final int SHOWN = 20;

  private final List<SourceException> shown = new ArrayList<>();
  private int count;

  /** Does one step, and notes it if it is refused. */
  void watch(Runnable step) {
    try {
      step.run();
    } catch (SourceException e) {
      if (count++ < SHOWN) {
        shown.add(e);
      }
    }
  }

  void refuseIfAny() {
    if (count == 1) {
      throw shown.get(0);
    } else if (count > 1) {
      throw new SourceException(
          count + " entries cannot be used",
          shown.stream()
              .map(fault -> "\n  " + fault.getMessage())
              .collect(Collectors.joining("", "", count > SHOWN ? "\n  ..." : "")));
    }
  }
}
