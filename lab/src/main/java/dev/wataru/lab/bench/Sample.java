package dev.wataru.lab.bench;

/**
 * One input of a benchmark.
 *
 * @param input what the engines are given: YY tokens, an MRS, or the sentence itself
 * @param length the number of the sentence's tokens, as the corpus has them or the grammar makes
 *     them
 */
record Sample(String id, String sentence, String input, int length) {
  Sample with(String other) {
    return new Sample(id, sentence, other, length);
  }
}
