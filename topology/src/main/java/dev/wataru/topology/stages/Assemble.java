package dev.wataru.topology.stages;

import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Outline;
import dev.wataru.schemas.Review;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.AvroBinary;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Puts the answers to a document's sentences back into its outline. */
public final class Assemble {
  private static final AvroBinary<Translation> TRANSLATIONS = new AvroBinary<>(Translation.class);

  private Assemble() {}

  /** How many answers an outline waits for. */
  public static int expected(Outline outline) {
    return outline.getGaps().size() - 1;
  }

  public static Translation assemble(Outline outline, List<Answer> answers) {
    var text = new StringBuilder(outline.getGaps().get(0));
    Set<Status> statuses = EnumSet.noneOf(Status.class);
    for (int index = 0; index < answers.size(); index++) {
      text.append(answers.get(index).getText()).append(outline.getGaps().get(index + 1));
      if (!Split.isForeign(answers.get(index))) {
        statuses.add(answers.get(index).getStatus());
      }
    }
    Translation translation = Translation.newBuilder(outline.getTranslation()).build();
    translation.setText(text.toString());
    translation.setSentences(answers);
    if (!statuses.isEmpty()) {
      translation.setStatus(statuses.size() == 1 ? statuses.iterator().next() : Status.partial);
    }
    shrink(translation, whole -> TRANSLATIONS.encode(whole).length);
    return translation;
  }

  /**
   * The answers that people should look at. Without a confidence, a whole translation counts as
   * sure and a partial one as doubtful.
   */
  public static List<Review> doubtful(Translation translation, List<Answer> answers, double below) {
    List<Review> reviews = new ArrayList<>();
    for (int index = 0; index < answers.size(); index++) {
      Answer answer = answers.get(index);
      double confidence =
          Objects.requireNonNullElse(
              answer.getConfidence(), answer.getStatus() == Status.translated ? 1.0 : 0.0);
      if (confidence < below && !Split.isForeign(answer)) {
        reviews.add(
            new Review(
                translation.getId(),
                index,
                Objects.toString(translation.getPack(), ""),
                Objects.toString(translation.getVersion(), ""),
                Objects.toString(translation.getFrom(), ""),
                Objects.toString(translation.getTo(), ""),
                answer));
      }
    }
    return reviews;
  }

  /**
   * Leaves out the list of sentences, and if need be the text, until a translation fits a record.
   */
  public static void shrink(Translation translation, Function<Translation, Integer> size) {
    String over = " over the limit of " + Limits.TRANSLATION_BYTES + " bytes";
    if (size.apply(translation) > Limits.TRANSLATION_BYTES) {
      translation.setSentences(List.of());
      translation.setReason("the sentences are not listed, as the answer would be" + over);
      if (size.apply(translation) > Limits.TRANSLATION_BYTES) {
        translation.setText("");
        translation.setStatus(Status.untranslated);
        translation.setReason("the translation is" + over);
      }
    }
  }
}
