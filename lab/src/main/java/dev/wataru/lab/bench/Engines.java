package dev.wataru.lab.bench;

import dev.wataru.api.Budget;
import dev.wataru.api.RuleStore;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.Mrs;
import dev.wataru.transfer.Transfer;
import dev.wataru.transfer.TransferGrammar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Opens our engine on grammar files, so that the caller decides how they are compiled and kept. */
public interface Engines {
  Grammar grammar(Path config) throws IOException;

  /** A transfer grammar in ACE's dialect. */
  Rules rules(Path config) throws IOException;

  /** A transfer grammar with its rules. */
  record Rules(TransferGrammar grammar, RuleStore store) {
    public Transfer transfer(Mrs mrs, Budget budget) {
      return new Transfer(List.of(grammar), store, mrs, budget);
    }
  }
}
