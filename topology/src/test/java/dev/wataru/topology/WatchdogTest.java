package dev.wataru.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.schemas.Stage;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private static final TopicPartition ONE = new TopicPartition("sentences", 1);
  private static final TopicPartition TWO = new TopicPartition("sentences", 2);

  private long seconds;
  private final Watchdog watchdog = new Watchdog(() -> TimeUnit.SECONDS.toNanos(seconds));

  @Test
  void aRecordThatIsReplayedForEverStallsItsStageWhileOtherPartitionsGoOn() {
    for (; seconds < 100; seconds++) {
      watchdog.began(Stage.parse, ONE, 7 + seconds % 2);
      watchdog.committed(ONE, 7);
      watchdog.began(Stage.parse, TWO, seconds);
      watchdog.committed(TWO, seconds + 1);
    }
    assertThat(watchdog.stalled(Stage.parse)).hasSeconds(100);
    assertThat(watchdog.stalled(Stage.realize)).isZero();
  }

  @Test
  void aBusyStageThatCommitsIsNotStalledThoughItNeverCatchesUp() {
    for (; seconds < 100; seconds++) {
      watchdog.began(Stage.parse, ONE, seconds + 5);
      watchdog.committed(ONE, seconds);
    }
    assertThat(watchdog.stalled(Stage.parse)).hasSeconds(1);
  }

  @Test
  void anIdleStageIsNotStalled() {
    watchdog.began(Stage.parse, ONE, 7);
    watchdog.committed(ONE, 8);
    seconds = 1_000;
    assertThat(watchdog.stalled(Stage.parse)).isZero();
  }

  @Test
  void anOutageOfTheClusterIsNotHeldAgainstTheInstance() {
    watchdog.began(Stage.parse, ONE, 7);
    seconds = 1_000;
    watchdog.excuse();
    seconds++;
    assertThat(watchdog.stalled(Stage.parse)).hasSeconds(1);
  }
}
