package dev.wataru.topology.stages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Outline;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import java.util.List;
import org.junit.jupiter.api.Test;

class AssembleTest {
  private static Translation assemble(int length) {
    var heading =
        new Translation("1", "", Status.untranslated, null, null, null, null, null, List.of());
    var answer =
        new Answer(
            "犬", "x".repeat(length), Status.translated, null, List.of(), null, null, false, true);
    return Assemble.assemble(
        new Outline(heading, List.of("", "\n"), null, List.of(), false), List.of(answer));
  }

  @Test
  void dropsTheListOfSentencesBeforeTheText() {
    Translation translation = assemble(Limits.RECORD_BYTES * 3 / 4);
    assertThat(translation.getText()).hasSize(Limits.RECORD_BYTES * 3 / 4 + 1);
    assertThat(translation.getStatus()).isEqualTo(Status.translated);
    assertThat(translation.getSentences()).isEmpty();
    assertThat(translation.getReason()).startsWith("the sentences are not listed");
  }

  @Test
  void answersWithAReasonWhenEvenTheTextIsTooLarge() {
    Translation translation = assemble(Limits.RECORD_BYTES);
    assertThat(translation.getText()).isEmpty();
    assertThat(translation.getStatus()).isEqualTo(Status.untranslated);
    assertThat(translation.getReason()).startsWith("the translation is over the limit");
  }
}
