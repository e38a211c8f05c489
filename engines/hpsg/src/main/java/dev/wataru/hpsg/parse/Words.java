package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.prune.WordLattice;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.words.Token;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A sentence after lexical parsing: every word that the grammar finds in it. */
public final class Words {
  final List<Placed> all;
  final int length;
  final Characterizer spans;
  final Workspace work;
  private final List<TokenMapper.Mapped> tokens;

  Words(
      List<TokenMapper.Mapped> tokens,
      List<Placed> all,
      int length,
      Characterizer spans,
      Workspace work) {
    this.tokens = tokens;
    this.all = all;
    this.length = length;
    this.spans = spans;
    this.work = work;
  }

  /** The tokens over the stretches of the input that no word covers. */
  List<String> unknown() {
    BitSet covered = new BitSet(length);
    all.forEach(word -> covered.set(word.start(), word.end()));
    return tokens.stream()
        .filter(token -> covered.nextClearBit(token.start()) < token.end())
        .map(TokenMapper.Mapped::form)
        .distinct()
        .toList();
  }

  /** The words as a supertagger sees them, in their order here. */
  public WordLattice lattice() {
    return new WordLattice(
        tokens.stream()
            .map(
                token ->
                    new Token(token.start(), token.end(), token.span(), token.form(), token.tags()))
            .toList(),
        all.stream().map(Words::candidate).toList());
  }

  private static WordLattice.Candidate candidate(Placed placed) {
    Entry entry = placed.sketch().entry;
    return new WordLattice.Candidate(
        placed.start(), placed.end(), entry.name(), entry.lexicalType(), placed.sketch().rules);
  }

  /** The places of the words that a derivation has, from left to right, if all are here. */
  public Optional<int[]> path(Derivation tree) {
    List<int[]> paths = extend(List.of(new int[0]), tree);
    return paths.stream().filter(path -> end(path) == length).findFirst();
  }

  /** Of the paths that go on through a tree, one for each vertex at which they can end. */
  private List<int[]> extend(List<int[]> paths, Derivation tree) {
    Map<Integer, int[]> longer = new TreeMap<>();
    for (int place = 0; tree.daughters().size() < 2 && place < all.size(); place++) {
      Placed word = all.get(place);
      for (int[] path : paths) {
        if (word.start() == end(path) && word.is(tree)) {
          int[] next = Arrays.copyOf(path, path.length + 1);
          next[path.length] = place;
          longer.putIfAbsent(word.end(), next);
        }
      }
    }
    List<int[]> found = List.copyOf(longer.values());
    if (found.isEmpty() && !tree.daughters().isEmpty()) {
      found = paths;
      for (Derivation daughter : tree.daughters()) {
        found = extend(found, daughter);
      }
    }
    return found;
  }

  private int end(int[] path) {
    return path.length == 0 ? 0 : all.get(path[path.length - 1]).end();
  }
}
