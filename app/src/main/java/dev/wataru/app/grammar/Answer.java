package dev.wataru.app.grammar;

import java.util.ArrayList;
import java.util.List;

/** What is to be printed for one input. It is filled on a worker thread. */
final class Answer {
  final List<String> results = new ArrayList<>();

  /** Lines for standard error. */
  final List<String> notes = new ArrayList<>();

  boolean malformed;
}
