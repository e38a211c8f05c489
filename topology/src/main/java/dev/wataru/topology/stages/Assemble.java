package dev.wataru.topology.stages;

import dev.wataru.schemas.Answer;
import dev.wataru.schemas.InsetRecord;
import dev.wataru.schemas.Outline;
import dev.wataru.schemas.Review;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.AvroBinary;
import dev.wataru.text.document.Inset;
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
    return outline.getGaps().size()
        - 1
        + outline.getInsets().stream().mapToInt(inset -> inset.getGaps().size() - 1).sum();
  }

  public static Translation assemble(Outline outline, List<Answer> answers) {
    List<String> gaps = fillInsets(outline, answers);
    var text = new StringBuilder(gaps.get(0));
    for (int index = 1; index < gaps.size(); index++) {
      text.append(answers.get(index - 1).getText()).append(gaps.get(index));
    }
    Set<Status> statuses = EnumSet.noneOf(Status.class);
    answers.stream()
        .filter(answer -> !Split.isForeign(answer))
        .forEach(answer -> statuses.add(answer.getStatus()));
    Translation translation = Translation.newBuilder(outline.getTranslation()).build();
    translation.setText(text.toString());
    translation.setSentences(answers);
    if (!statuses.isEmpty()) {
      translation.setStatus(statuses.size() == 1 ? statuses.iterator().next() : Status.partial);
    }
    shrink(translation, whole -> TRANSLATIONS.encode(whole).length);
    return translation;
  }

  /** Puts the insets into the answers that hold their marks, and gives the gaps likewise. */
  private static List<String> fillInsets(Outline outline, List<Answer> answers) {
    List<String> sources = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    int running = outline.getGaps().size() - 1;
    int next = running;
    for (InsetRecord record : outline.getInsets()) {
      Inset inset = Segments.read(record);
      List<Answer> own = answers.subList(next, next + inset.sentences());
      next += own.size();
      sources.add(inset.source());
      texts.add(
          inset.fill(
              own.stream().map(Answer::getSource).toList(),
              own.stream().map(Answer::getText).toList()));
    }
    for (Answer answer : answers.subList(0, running)) {
      answer.setSource(Inset.resolve(answer.getSource(), sources));
      answer.setText(Inset.resolve(answer.getText(), texts));
    }
    return outline.getGaps().stream().map(gap -> Inset.resolve(gap, texts)).toList();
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
   * The reason then carries that of the first untranslated sentence.
   */
  public static void shrink(Translation translation, Function<Translation, Integer> size) {
    String over = " over the limit of " + Limits.TRANSLATION_BYTES + " bytes";
    if (size.apply(translation) > Limits.TRANSLATION_BYTES) {
      String loss =
          translation.getSentences().stream()
              .filter(answer -> answer.getStatus() == Status.untranslated)
              .filter(answer -> !Split.isForeign(answer))
              .map(answer -> "; the first that is untranslated: " + answer.getReason())
              .findFirst()
              .orElse("");
      translation.setSentences(List.of());
      translation.setReason("the sentences are not listed, as the answer would be" + over + loss);
      if (size.apply(translation) > Limits.TRANSLATION_BYTES) {
        translation.setText("");
        translation.setStatus(Status.untranslated);
        translation.setReason("the translation is" + over);
      }
    }
  }
}
