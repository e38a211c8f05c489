package dev.wataru.hpsg.generate;

/**
 * How closely a realization must say what the input does. Every realization has each of the input's
 * predications once, and contradicts none of its properties.
 */
public enum Fidelity {
  /** Nothing more is asked, so the predications may be linked less than in the input. */
  ANY,

  /**
   * Every link of the input must be there, and no individual constraint that it lacks: nothing is
   * made a topic or a focus unasked. A property may go unexpressed, as number does in English
   * "you". The index is not compared. This suits translation.
   */
  LINKS,

  /**
   * The subsumption test: the input must subsume what the sentence means by itself. So every link
   * and every property must be expressed.
   */
  SUBSUMPTION
}
