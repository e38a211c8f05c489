package dev.wataru.hpsg.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoTest {
  @Test
  void itStaysWithinItsSizeAndKeepsWhatIsInUse() {
    Memo<Integer, String> memo = new Memo<>(1, value -> 1024);
    memo.put(-1, "used");
    for (int key = 0; key < 10_000; key++) {
      memo.put(key, "once");
      assertThat(memo.get(-1)).isEqualTo("used");
    }
    assertThat(IntStream.range(0, 8_900).filter(key -> memo.get(key) != null)).isEmpty();
    assertThat(memo.get(9_999)).isEqualTo("once");
  }
}
