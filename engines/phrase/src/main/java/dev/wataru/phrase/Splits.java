package dev.wataru.phrase;

import java.util.List;

/**
 * The features of cutting a span of one sentence in two, after Nakagawa (2015, table 2): words and
 * tags at the edges of both parts, and the function words inside them. Scratch space for one
 * thread.
 */
final class Splits {
  /** The words beyond either end of a sentence that a feature may look at. */
  private static final int MARGIN = 2;

  private static final int FIXED_FEATURES = 64;

  private final int[] forms;
  private final int[] tags;

  /** A function word itself, and any other word's broad part of speech. */
  private final int[] kinds;

  private final boolean[] closed;
  private final int mask;
  private final int[] found;
  private int size;

  /** The model has so many pairs of weights, a power of two. */
  Splits(List<Word> words, int slots) {
    forms = new int[words.size() + 2 * MARGIN];
    tags = forms.clone();
    kinds = forms.clone();
    closed = new boolean[forms.length];
    mask = slots - 1;
    found = new int[FIXED_FEATURES + 2 * words.size()];
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      int broad = word.tag().replace(':', '-').indexOf('-');
      forms[i + MARGIN] = word.form().hashCode();
      tags[i + MARGIN] = word.tag().hashCode();
      int kind = (broad < 0 ? word.tag() : word.tag().substring(0, broad)).hashCode();
      kinds[i + MARGIN] = word.closed() ? 31 * kind + word.form().hashCode() : kind;
      closed[i + MARGIN] = word.closed();
    }
  }

  /**
   * Finds the features of a cut, and returns how many there are.
   *
   * @param role how the span came about, as {@link Reorderer#role} numbers it
   */
  int find(int from, int cut, int to, int role) {
    int first = from + MARGIN;
    int right = cut + MARGIN;
    int left = right - 1;
    int last = to + MARGIN - 1;
    size = 0;
    add(role, Math.min(cut - from, 5), Math.min(to - cut, 5));
    edges(forms, first, left, last);
    edges(tags, first, left, last);
    edges(kinds, first, left, last);
    add(role, kinds[left], 0);
    add(role, kinds[left], kinds[last]);
    add(kinds[left - 1], kinds[left], kinds[right]);
    add(kinds[left], kinds[right], kinds[right + 1]);
    add(kinds[left], kinds[last - 1], kinds[last]);
    add(kinds[left], tags[right], tags[last]);
    add(tags[left - 1], kinds[left], kinds[last]);
    add(forms[left - 1], forms[left], 0);
    add(forms[left], forms[right], forms[right + 1]);
    add(kinds[left], forms[last - 1], forms[last]);
    add(kinds[left], kinds[last], kinds[last + 1]);
    add(kinds[left], Math.min(cut - from, 4), Math.min(to - cut, 6));
    add(kinds[left], forms[right], 0);
    add(kinds[left], tags[right], 0);
    for (int i = first; i <= last; i++) {
      if (closed[i] && i != left) {
        found[size++] = slot(i < left ? -1 : -2, kinds[i], kinds[left], 0);
        found[size++] = slot(i < left ? -3 : -4, kinds[i], kinds[last], 0);
      }
    }
    return size;
  }

  /** The index of a found feature's weight for keeping the order. That for swapping follows. */
  int feature(int number) {
    return found[number];
  }

  private void edges(int[] atoms, int first, int left, int last) {
    int right = left + 1;
    add(atoms[first], 0, 0);
    add(atoms[left], 0, 0);
    add(atoms[right], 0, 0);
    add(atoms[last], 0, 0);
    add(atoms[first - 1], atoms[first], 0);
    add(atoms[first], atoms[left], 0);
    add(atoms[first], atoms[right], 0);
    add(atoms[left], atoms[right], 0);
    add(atoms[left], atoms[last], 0);
    add(atoms[right], atoms[last], 0);
    add(atoms[last], atoms[last + 1], 0);
    add(atoms[left], atoms[right], atoms[last]);
  }

  /** A feature's place in the list tells its template. */
  private void add(int a, int b, int c) {
    found[size] = slot(size, a, b, c);
    size++;
  }

  private int slot(int template, int a, int b, int c) {
    long odd = 0x9E3779B97F4A7C15L;
    long hash = (((template * odd + a) * odd + b) * odd + c) * odd;
    return 2 * ((int) (hash >>> 36) & mask);
  }
}
