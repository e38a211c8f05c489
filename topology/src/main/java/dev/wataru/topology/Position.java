package dev.wataru.topology;

import dev.wataru.schemas.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * How far a stage has come in one partition of its input.
 *
 * @param committed the offset from which it would start again, or -1 if it has committed none
 */
record Position(Stage stage, TopicPartition partition, long start, long committed, long end) {
  /** The offsets still to be read, of which some are the markers of transactions. */
  long lag() {
    return Math.max(0, end - Math.max(start, committed));
  }

  /** The offsets that retention removed before the stage had read them. */
  long expired() {
    return committed < 0 ? 0 : Math.max(0, start - committed);
  }

  static List<Position> of(Cluster cluster, Admin admin, List<Stage> stages) {
    Map<String, Stage> readers = new HashMap<>();
    Map<String, ListConsumerGroupOffsetsSpec> groups = new HashMap<>();
    for (Stage stage : stages) {
      readers.put(cluster.name(Topic.input(stage)), stage);
      groups.put(cluster.group(stage), new ListConsumerGroupOffsetsSpec());
    }
    List<TopicPartition> partitions = cluster.partitions(admin, readers.keySet());
    var commits = cluster.await(admin.listConsumerGroupOffsets(groups).all());
    var starts = cluster.offsets(admin, partitions, OffsetSpec.earliest());
    var ends = cluster.offsets(admin, partitions, OffsetSpec.latest());
    List<Position> positions = new ArrayList<>();
    for (TopicPartition partition : partitions) {
      Stage stage = Objects.requireNonNull(readers.get(partition.topic()));
      OffsetAndMetadata commit =
          commits.getOrDefault(cluster.group(stage), Map.of()).get(partition);
      positions.add(
          new Position(
              stage,
              partition,
              starts.getOrDefault(partition, 0L),
              commit == null ? -1 : commit.offset(),
              ends.getOrDefault(partition, 0L)));
    }
    return positions;
  }
}
