package dev.wataru.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.Administration;
import dev.wataru.topology.Channels;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What the whole service is doing: its stages' offsets, and the answers since this was made. */
final class Activity implements AutoCloseable {
  private final Administration administration;
  private final Instant since = Instant.now();
  private final Map<Status, Long> sentences = new EnumMap<>(Status.class);
  private final Map<Stage, Long> lost = new EnumMap<>(Stage.class);

  Activity(Channels channels) {
    administration = new Administration(channels.cluster());
  }

  synchronized void count(Translation translation) {
    for (Answer answer : translation.getSentences()) {
      sentences.merge(answer.getStatus(), 1L, Long::sum);
      if (answer.getStage() != null) {
        lost.merge(answer.getStage(), 1L, Long::sum);
      }
    }
  }

  Reply describe(Backend backend) {
    backend.requireCluster();
    return Reply.json(describe(administration.stages()));
  }

  private synchronized ObjectNode describe(List<Administration.StageStatus> all) {
    ObjectNode out = Reply.object().put("since", since.toString());
    out.put("time", Instant.now().toString());
    for (Status status : Status.values()) {
      out.withObject("/sentences").put(status.name(), sentences.getOrDefault(status, 0L));
    }
    ArrayNode stages = out.putArray("stages");
    for (Administration.StageStatus stage : all) {
      stages
          .addObject()
          .put("stage", stage.stage().name())
          .put("instances", stage.instances())
          .put("threads", stage.threads())
          .put("read", stage.read())
          .put("lag", stage.lag())
          .put("lost", lost.getOrDefault(stage.stage(), 0L));
    }
    return out;
  }

  @Override
  public void close() {
    administration.close();
  }
}
