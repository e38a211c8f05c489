package dev.wataru.api;

import java.util.List;
import java.util.Set;

/** The terms and rules that one pack version adds to one direction. Shared by all threads. */
public interface Corrections {
  /** The most rules. Every instance compiles them when it opens the version. */
  int MAX_RULES = 10_000;

  /** The terms whose source has this {@linkplain Correction.Term#key key}. */
  List<Correction.Term> terms(String key);

  /** False only if no term's key begins so. It lets a search of a sentence stop early. */
  boolean mayBeginTerm(String prefix);

  /** The approved sentences, in a fixed order. Each call reads them all. */
  List<Correction.Approved> approved();

  /** The rules, in the order in which they apply. */
  List<Correction.Rule> rules();

  /** The names, in lower case, of the pack's own rules that must not apply. */
  Set<String> blocked();
}
