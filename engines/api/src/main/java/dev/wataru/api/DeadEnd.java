package dev.wataru.api;

import java.util.List;

/**
 * A branch of the search that gave nothing.
 *
 * @param path the path of the input candidate that was lost; empty for the sentence itself
 * @param repeatable false if the wall clock cut it short
 */
public record DeadEnd(List<Integer> path, String reason, boolean repeatable) {
  public DeadEnd {
    path = List.copyOf(path);
  }
}
