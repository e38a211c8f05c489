package dev.wataru.app.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final List<String> SENT = List.of("a", "b");
  private static final Map<String, Map<String, String>> DIRECT =
      Map.of("1", Map.of("a", "book", "b", "book"), "2", Map.of("a", "letter", "b", "letter"));
  private static final Translation OLD = answer("1", "book");

  private static Translation answer(String version, String text) {
    return Translation.newBuilder()
        .setId("")
        .setStatus(Status.translated)
        .setVersion(version)
        .setText(text)
        .build();
  }

  private static List<String> faults(Map<String, List<Translation>> received) {
    return Ledger.faults(SENT, DIRECT, received);
  }

  @Test
  void eachTextIsHeldToItsOwnVersion() {
    assertThat(faults(Map.of("a", List.of(OLD), "b", List.of(answer("2", "letter"))))).isEmpty();
    assertThat(faults(Map.of("a", List.of(answer("3", "book")), "b", List.of(answer("2", "book")))))
        .containsExactly("2 unlike --direct, such as [a, b]");
  }

  @Test
  void findsTheLostTheDoubledAndTheUnasked() {
    assertThat(faults(Map.of("a", List.of(OLD, OLD), "c", List.of(OLD))))
        .containsExactly(
            "1 doubled, such as [a]", "1 lost, such as [b]", "1 never sent, such as [c]");
  }
}
