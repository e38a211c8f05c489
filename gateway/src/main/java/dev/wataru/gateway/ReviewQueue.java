package dev.wataru.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.wataru.packs.PackException;
import dev.wataru.schemas.Review;
import dev.wataru.serdes.PlainJson;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Topic;
import dev.wataru.topology.stages.Packs;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.errors.SerializationException;

/** The end of the review topic: each sentence once, the latest first, unless it is approved. */
final class ReviewQueue {
  private static final int OFFSETS = 1_000;
  private static final int LISTED = 200;

  private final Channels channels;
  private final Backend backend;

  ReviewQueue(Channels channels, Backend backend) {
    this.channels = channels;
    this.backend = backend;
  }

  Reply list() {
    backend.requireCluster();
    List<byte[]> values = channels.cluster().tail(Topic.REVIEW, OFFSETS);
    Set<List<String>> seen = new HashSet<>();
    Map<List<String>, Optional<Packs.Choice>> active = new HashMap<>();
    ArrayNode out = Reply.object().arrayNode();
    for (int index = values.size() - 1; index >= 0 && out.size() < LISTED; index--) {
      Review review;
      try {
        review = channels.review.decode(values.get(index));
      } catch (SerializationException notOurs) {
        continue;
      }
      String source = review.getAnswer().getSource();
      List<String> where = List.of(review.getPack(), review.getFrom(), review.getTo());
      if (seen.add(List.of(where.toString(), source))
          && active
              .computeIfAbsent(where, key -> choose(review))
              .filter(choice -> choice.pack().approved(choice.direction(), source).isEmpty())
              .isPresent()) {
        out.add(PlainJson.write(review));
      }
    }
    return Reply.json(out);
  }

  /** Nothing if the pack has lost that direction since, so that nothing can be approved. */
  private Optional<Packs.Choice> choose(Review review) {
    var where = Reply.object().put("pack", review.getPack());
    try {
      return Optional.of(
          backend.choose(
              new Fields(where.put("from", review.getFrom()).put("to", review.getTo()))));
    } catch (PackException gone) {
      return Optional.empty();
    }
  }
}
