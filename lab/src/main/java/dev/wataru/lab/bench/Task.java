package dev.wataru.lab.bench;

import dev.wataru.hpsg.parse.Tokenizer;
import java.nio.file.Path;
import java.util.Locale;

/** A job that both our engine and ACE can do with the same grammar files. */
public enum Task {
  JACY_PARSE("grammars/jacy", "ace/config.tdl"),
  ERG_PARSE("grammars/erg", "ace/config.tdl"),
  ERG_GENERATE("grammars/erg", "ace/config.tdl"),
  JAEN_TRANSFER("grammars/jaen", "jaen/ace/config-core.tdl");

  private final String folder;
  private final String config;

  Task(String folder, String config) {
    this.folder = folder;
    this.config = config;
  }

  Path folder(Path data) {
    return data.resolve(folder);
  }

  Path config(Path data) {
    return folder(data).resolve(config);
  }

  boolean parses() {
    return this == JACY_PARSE || this == ERG_PARSE;
  }

  /** The task that parses this one's language. */
  Task parsing() {
    return this == JACY_PARSE || this == JAEN_TRANSFER ? JACY_PARSE : ERG_PARSE;
  }

  /** That of this task's language. */
  Tokenizer tokenizer() {
    return parsing() == JACY_PARSE ? Tokenizer.IPADIC : Tokenizer.REPP;
  }

  /** The name on the command line, such as {@code erg-parse}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
