package dev.wataru.hpsg.words;

import java.util.List;

/** The lines of a text file, however it ends them and with or without a byte order mark. */
final class Lines {
  private Lines() {}

  static List<String> of(String text) {
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).lines().toList();
  }
}
