package dev.wataru.app.ops;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.app.Columns;
import dev.wataru.topology.Administration;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.DeadLetters;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code wataru status}. */
@Command(
    name = "status",
    description = "Show each stage's instances and lag, and the dead letters that wait.",
    sortOptions = false)
public final class StatusCommand extends ClusterCommand {
  enum Format {
    text,
    json
  }

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private Format format = Format.text;

  @Override
  void run(PrintWriter out) {
    Cluster cluster = options.cluster();
    List<Administration.StageStatus> stages;
    try (var administration = new Administration(cluster)) {
      stages = administration.stages();
    }
    long letters = DeadLetters.count(cluster);
    if (format == Format.json) {
      var json = new ObjectMapper();
      ObjectNode status = json.createObjectNode().put("format", 1).put("deadLetters", letters);
      out.println(status.set("stages", json.valueToTree(stages)).toString());
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("stage", "instances", "threads", "lag", "note"));
    for (Administration.StageStatus stage : stages) {
      String idle = stage.instances() == 0 ? "no instance runs it" : "";
      rows.add(
          List.of(
              stage.stage().name(),
              String.valueOf(stage.instances()),
              String.valueOf(stage.threads()),
              String.valueOf(stage.lag()),
              stage.expired() > 0 ? stage.expired() + " offsets expired unread" : idle));
    }
    Columns.print(rows, out);
    out.println("dead letters waiting: " + letters);
  }
}
