package dev.wataru.gateway;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
  private final AtomicLong clock = new AtomicLong(-5);
  private final Throttle throttle = new Throttle(10, clock::get);

  @Test
  void aClientHasABurstAndThenItsRateWhileOthersGoOn() {
    IntStream.range(0, 20).forEach(count -> throttle.admit("a").close());
    assertThatThrownBy(() -> throttle.admit("a")).hasMessageContaining("at most 10 requests");
    throttle.admit("b").close();
    clock.addAndGet(100_000_000);
    throttle.admit("a").close();
    assertThatThrownBy(() -> throttle.admit("a")).isInstanceOf(Refusal.class);
  }

  @Test
  void requestsAndBytesUnderWayAreBoundedAndGivenBack() {
    List<Throttle.Pass> passes =
        IntStream.range(0, Throttle.REQUESTS).mapToObj(n -> throttle.admit("c" + n)).toList();
    assertThatThrownBy(() -> throttle.admit("a")).hasMessageContaining("requests are under way");
    passes.subList(0, 3).forEach(pass -> pass.hold(Call.BODY_BYTES));
    assertThatThrownBy(() -> passes.get(3).hold(1)).hasMessageContaining("bytes");
    passes.get(0).close();
    throttle.admit("a").hold(Call.BODY_BYTES);
  }
}
