package dev.wataru.app.pack;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.api.Correction;
import dev.wataru.packs.CorrectionFile;
import dev.wataru.topology.RulesSnapshot;
import dev.wataru.topology.stages.Packs;
import java.io.IOException;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code wataru rules list}. */
@Command(name = "list", description = "List the corrections of the active version.")
final class ListRulesCommand extends RulesSubcommand {
  @Option(
      names = "--format",
      paramLabel = "text|jsonl",
      description = "Lines with tabs (the default), or one JSON object a correction.")
  private ListCommand.Format format = ListCommand.Format.TEXT;

  @Override
  void run() throws IOException {
    try (var snapshot = new RulesSnapshot(cluster())) {
      Packs.Choice choice = choose(snapshot.catalog());
      progress(
          "The corrections of "
              + title(choice.pack().manifest())
              + " for "
              + choice.direction().label());
      choice
          .pack()
          .corrections(choice.direction())
          .map(ListRulesCommand::describe)
          .forEach(this::print);
    }
  }

  private void print(ObjectNode correction) {
    print(
        format == ListCommand.Format.JSONL
            ? correction.toString()
            : correction
                .valueStream()
                .map(value -> value.asText().replaceAll("\\s*[\n\t]\\s*", " "))
                .collect(Collectors.joining("\t")));
  }

  private static ObjectNode describe(Correction correction) {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    CorrectionFile.describe(correction).forEach(object::put);
    return object;
  }
}
