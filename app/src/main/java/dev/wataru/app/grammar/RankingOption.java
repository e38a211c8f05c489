package dev.wataru.app.grammar;

import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.rank.CountTrainer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The choice of a ranking model. */
final class RankingOption {
  @Option(
      names = "--treebank",
      paramLabel = "PROFILE",
      description =
          "Rank by the counts of this profile, not by the grammar's model; may be repeated.")
  List<Path> treebanks = new ArrayList<>();

  RankingModel model(Grammar grammar) {
    if (treebanks.isEmpty()) {
      return grammar.companions().model();
    }
    CountTrainer trainer =
        new CountTrainer(
            grammar.lexicon().entries().stream()
                .collect(
                    Collectors.toMap(
                        entry -> entry.name().toLowerCase(Locale.ROOT),
                        Entry::lexicalType,
                        (first, later) -> later)));
    treebanks.forEach(
        profile ->
            Treebank.read(profile, Map.of()).forEach(item -> trainer.add(item.derivation())));
    return trainer.model();
  }
}
