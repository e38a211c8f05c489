package dev.wataru.topology.stages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Outline;
import dev.wataru.schemas.Review;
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
            "犬",
            "x".repeat(length),
            Status.translated,
            null,
            List.of(),
            null,
            null,
            false,
            true,
            null);
    return Assemble.assemble(
        new Outline(heading, List.of("", "\n"), null, List.of(), false, List.of()),
        List.of(answer));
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
  void aDroppedListStillSaysWhyASentenceWasLost() {
    Translation translation = assemble(1);
    Answer lost = answer(Status.untranslated, 0.0);
    lost.setReason("it is too long");
    translation.setSentences(List.of(answer(Status.translated, 1.0), lost));
    Assemble.shrink(translation, each -> each.getSentences().size() * Limits.TRANSLATION_BYTES);
    assertThat(translation.getReason()).endsWith("the first that is untranslated: it is too long");
  }

  private static Answer answer(Status status, Double confidence) {
    return new Answer("犬", "dog", status, "toy", List.of(), null, null, false, true, confidence);
  }

  @Test
  void answersUnderTheThresholdAreDoubtful() {
    var translation =
        new Translation("1", "", Status.partial, null, "p", "v", "ja", "en", List.of());
    List<Answer> answers =
        List.of(
            answer(Status.translated, 0.3),
            answer(Status.translated, 0.29),
            answer(Status.translated, null),
            answer(Status.partial, null),
            Split.untried("犬", "it is too long"));
    assertThat(Assemble.doubtful(translation, answers, 0.3))
        .extracting(Review::getIndex)
        .containsExactly(1, 3, 4);
    assertThat(Assemble.doubtful(translation, answers, 0)).isEmpty();
  }

  @Test
  void answersWithAReasonWhenEvenTheTextIsTooLarge() {
    Translation translation = assemble(Limits.RECORD_BYTES);
    assertThat(translation.getText()).isEmpty();
    assertThat(translation.getStatus()).isEqualTo(Status.untranslated);
    assertThat(translation.getReason()).startsWith("the translation is over the limit");
  }
}
