package dev.wataru.topology;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.TimestampExtractor;

/** When a record was produced, or now if it has no likely time. Public for Streams to construct. */
public final class ProducedTime implements TimestampExtractor {
  @Override
  public long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
    long now = System.currentTimeMillis();
    return record.timestamp() <= 0 ? now : Math.min(record.timestamp(), now);
  }
}
