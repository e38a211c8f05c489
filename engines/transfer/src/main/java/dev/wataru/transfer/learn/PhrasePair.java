package dev.wataru.transfer.learn;

import java.util.List;

/**
 * Two sequences of words or predicates that an aligner takes for translations.
 *
 * @param forward the probability of the target given the source
 * @param scores that, the backward probability and the two lexical weights, added; 0 if unknown
 * @param examples the places in the corpus of a few pairs that hold both
 */
record PhrasePair(
    List<String> source,
    List<String> target,
    int count,
    double forward,
    double scores,
    List<Integer> examples) {}
