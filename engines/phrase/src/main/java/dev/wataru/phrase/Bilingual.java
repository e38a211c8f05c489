package dev.wataru.phrase;

import dev.wataru.statistics.WordLinks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The tokens of the bilingual n-gram model (Niehues et al. 2011), which sees across the edges of
 * phrases: each target word with the source words that it translates, and each unlinked source
 * word.
 */
final class Bilingual {
  private Bilingual() {}

  static List<String> tokens(List<String> source, List<String> target, WordLinks links) {
    List<String> tokens = new ArrayList<>();
    BitSet told = new BitSet();
    tellUnlinked(source, links, 0, told, tokens);
    for (int j = 0; j < target.size(); j++) {
      StringBuilder token = new StringBuilder(target.get(j));
      int last = -1;
      for (int i = 0; i < source.size(); i++) {
        if (links.has(i, j)) {
          token.append('\t').append(source.get(i));
          last = i;
        }
      }
      tokens.add(token.toString());
      if (last >= 0) {
        tellUnlinked(source, links, last + 1, told, tokens);
      }
    }
    return tokens;
  }

  private static void tellUnlinked(
      List<String> source, WordLinks links, int from, BitSet told, List<String> tokens) {
    for (int i = from; i < source.size() && !links.hasSource(i) && !told.get(i); i++) {
      told.set(i);
      tokens.add("\t" + source.get(i));
    }
  }
}
