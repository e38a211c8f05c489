package dev.wataru.transfer.engine;

import dev.wataru.api.Settings;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the engine may do for a sentence that strict transfer loses. */
enum Remedy {
  /** Mend a transfer result by the target's semantic interface. */
  REPAIR("repair"),
  /** Generate again with fewer properties. */
  RELAX("relax"),
  /** Transfer again with the rules that are flagged {@code PARTIAL}. */
  BACK_OFF("back-off"),
  /** Generate the parts of a hypothesis one by one. */
  CLAUSES("clauses"),
  /** Cover a sentence that has no parse with fragments. */
  FRAGMENTS("fragments");

  private static final String KEY = "transfer.remedies";

  private final String label;

  Remedy(String label) {
    this.label = label;
  }

  /** Those that a recipe lists, if any. */
  static Set<Remedy> read(Settings settings) {
    Set<Remedy> remedies = EnumSet.allOf(Remedy.class);
    List<String> listed = settings.all(KEY);
    List<String> labels = remedies.stream().map(remedy -> remedy.label).toList();
    for (String name : listed) {
      if (!labels.contains(name)) {
        throw MrsSettings.fault(KEY + " has " + name + "; it takes " + String.join(", ", labels));
      }
    }
    remedies.removeIf(remedy -> !listed.contains(remedy.label));
    return remedies;
  }
}
