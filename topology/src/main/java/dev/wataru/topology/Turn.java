package dev.wataru.topology;

import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/**
 * A command's turn to change which versions are active. Kafka has no compare-and-set, but the rules
 * topic puts its records in one order: a command writes a claim, waits until all earlier claims are
 * withdrawn, and withdraws its own after its changes.
 */
final class Turn implements AutoCloseable {
  static final String CLAIM = "claim/";

  /** A turn takes milliseconds, so a claim that stays first for this long is a dead command's. */
  private static final Duration ABANDONED = Duration.ofSeconds(10);

  private static final Duration PAUSE = Duration.ofMillis(20);

  private final RulesTopic topic;
  private final String claim = CLAIM + UUID.randomUUID();

  private Turn(RulesTopic topic) {
    this.topic = topic;
  }

  /** Waits for the turn. The snapshot then holds the changes of all earlier turns. */
  static Turn take(RulesTopic topic, RulesSnapshot snapshot) {
    var turn = new Turn(topic);
    String first = "";
    long since = 0;
    while (!first.equals(turn.claim)) {
      // A command that was held up for long may find that another has withdrawn its claim.
      if (snapshot.get(turn.claim) == null) {
        topic.put(turn.claim, new byte[] {1});
      } else if (System.nanoTime() - since > ABANDONED.toNanos()) {
        topic.put(first, null);
      } else {
        LockSupport.parkNanos(PAUSE.toNanos());
      }
      topic.flush();
      snapshot.catchUp();
      String now = snapshot.firstClaim().orElse("");
      if (!now.equals(first)) {
        first = now;
        since = System.nanoTime();
      }
    }
    return turn;
  }

  @Override
  public void close() {
    topic.put(claim, null);
    topic.flush();
  }
}
