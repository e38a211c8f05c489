package dev.wataru.hpsg.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One pair of an affix pattern, such as {@code (!ty !ties)}. A side is a sequence of code points in
 * which a negative number names a letter set or a wild card.
 */
final class Affix {
  /**
   * The letters that a variable stands for; a letter set, unlike a wild card, repeats its match.
   */
  record Letters(int[] members, boolean binds) {
    boolean contains(int letter) {
      return Arrays.binarySearch(members, Character.toLowerCase(letter)) >= 0
          || Arrays.binarySearch(members, letter) >= 0;
    }
  }

  /** Spellings that one pair may give: wild cards in its output multiply them. */
  private static final int MAX_SPELLINGS = 1_000;

  private final boolean prefix;
  private final int[] stem;
  private final int[] form;
  private final List<Letters> sets;

  Affix(boolean prefix, int[] stem, int[] form, List<Letters> sets) {
    this.prefix = prefix;
    this.stem = stem;
    this.form = form;
    this.sets = sets;
  }

  boolean isPrefix() {
    return prefix;
  }

  /** The outermost letter of the inflected side, or a negative number if it can be several. */
  int outerLetter() {
    return form.length == 0 ? -1 : form[prefix ? 0 : form.length - 1];
  }

  List<String> apply(int[] word) {
    return rewrite(word, stem, form);
  }

  List<String> undo(int[] word) {
    return rewrite(word, form, stem);
  }

  private List<String> rewrite(int[] word, int[] from, int[] to) {
    int kept = word.length - from.length;
    if (kept < 0) {
      return List.of();
    }
    int offset = prefix ? 0 : kept;
    for (int i = 0; i < from.length; i++) {
      int letter = word[offset + i];
      boolean matches =
          from[i] >= 0
              ? Character.toLowerCase(from[i]) == Character.toLowerCase(letter)
              : sets.get(~from[i]).contains(letter)
                  && (!sets.get(~from[i]).binds() || word[offset + find(from, from[i])] == letter);
      if (!matches) {
        return List.of();
      }
    }
    int[] result = new int[kept + to.length];
    System.arraycopy(word, prefix ? from.length : 0, result, prefix ? to.length : 0, kept);
    int base = prefix ? 0 : kept;
    for (int i = 0; i < to.length; i++) {
      int bound = to[i] < 0 && sets.get(~to[i]).binds() ? find(from, to[i]) : -1;
      result[base + i] = bound < 0 ? Character.toLowerCase(to[i]) : word[offset + bound];
    }
    List<String> spellings = new ArrayList<>(1);
    fill(result, base, spellings);
    return spellings;
  }

  /** Spells out the variables that the input left open. */
  private void fill(int[] word, int start, List<String> spellings) {
    for (int i = start; i < word.length; i++) {
      int variable = word[i];
      if (variable < 0) {
        Letters set = sets.get(~variable);
        for (int letter : set.members()) {
          if (spellings.size() < MAX_SPELLINGS) {
            int[] copy = word.clone();
            for (int j = i; j < (set.binds() ? copy.length : i + 1); j++) {
              copy[j] = copy[j] == variable ? letter : copy[j];
            }
            fill(copy, i + 1, spellings);
          }
        }
        return;
      }
    }
    spellings.add(new String(word, 0, word.length));
  }

  private static int find(int[] side, int variable) {
    for (int i = 0; i < side.length; i++) {
      if (side[i] == variable) {
        return i;
      }
    }
    return -1;
  }
}
