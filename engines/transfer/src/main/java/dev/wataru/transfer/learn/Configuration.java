package dev.wataru.transfer.learn;

import dev.wataru.semantics.graph.Subgraph;

/**
 * A choice among subgraph pairs by their size and shape (Goodman 2018, section 9.6.3). S takes
 * those with one source node and M those with more; either leaves the other kind to templates. P
 * takes both, and O those that are structurally isomorphic.
 *
 * @param order the most nodes on a side
 */
record Configuration(char kind, int order) {
  boolean takes(Subgraph source, Subgraph target) {
    return source.order() <= order
        && target.order() <= order
        && switch (kind) {
          case 'S' -> source.order() == 1;
          case 'M' -> source.order() > 1;
          case 'O' ->
              source.order() + target.order() == 2 || source.structure().equals(target.structure());
          default -> true;
        };
  }

  boolean takesTemplate(int sourceOrder) {
    return kind == 'S' ? sourceOrder > 1 : kind != 'M' || sourceOrder == 1;
  }
}
