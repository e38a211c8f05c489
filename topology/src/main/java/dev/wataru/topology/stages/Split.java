package dev.wataru.topology.stages;

import dev.wataru.packs.PackException;
import dev.wataru.packs.PackSpec;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.InsetRecord;
import dev.wataru.schemas.Outline;
import dev.wataru.schemas.Selector;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Trace;
import dev.wataru.schemas.Translation;
import dev.wataru.semantics.SourceException;
import dev.wataru.serdes.AvroBinary;
import dev.wataru.text.Characters;
import dev.wataru.text.document.Layout;
import dev.wataru.text.document.OverLimitException;
import dev.wataru.text.document.Segment;
import dev.wataru.text.document.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stamps a document with a pack version and cuts it into sentences. */
public final class Split {
  private static final AvroBinary<Document> DOCUMENTS = new AvroBinary<>(Document.class);

  private static final String FOREIGN = "it is not in the source language";

  private final Packs packs;

  /**
   * What a document becomes.
   *
   * @param sentences those to translate
   * @param answered those that are not tried
   */
  public record Parts(Outline outline, List<Sentence> sentences, List<Trace> answered) {}

  public Split(Packs packs) {
    this.packs = packs;
  }

  /**
   * Splits a document, or refuses it with an outline of no sentences.
   *
   * @param place a name that no other document has
   */
  public Parts split(String place, Document document) {
    String own = document.getId();
    String id = own == null || own.length() > Limits.ID_CHARS ? place : own;
    Optional<Translation> tooLarge = refuseIfTooLarge(id, document);
    if (tooLarge.isPresent()) {
      return refusal(tooLarge.get(), "");
    }
    try {
      if (own != null && !own.equals(id)) {
        throw new RefusedException(
            "the id is over the limit of " + Limits.ID_CHARS + " characters");
      }
      return split(place, id, document);
    } catch (RefusedException | OverLimitException | PackException | SourceException e) {
      return refusal(refused(id, String.valueOf(e.getMessage())), document.getText());
    }
  }

  /** The answer to a document over the size limit, which a client can give without sending it. */
  public static Optional<Translation> refuseIfTooLarge(String id, Document document) {
    int size = DOCUMENTS.encode(document).length;
    return size <= Limits.DOCUMENT_BYTES
        ? Optional.empty()
        : Optional.of(
            refused(
                id,
                "the document has " + size + " bytes, over the limit of " + Limits.DOCUMENT_BYTES));
  }

  private Parts split(String place, String id, Document document) {
    if (document.getText().chars().allMatch(c -> Characters.isSpace((char) c))) {
      throw new RefusedException("the document is empty");
    }
    Packs.Choice choice = packs.choose(document);
    PackSpec spec = choice.pack().spec();
    String version = choice.pack().version();
    String from = choice.direction().from();
    String to = choice.direction().to();
    List<String> engines = engines(choice, document.getEngine());
    Syntax syntax = Segments.syntax(document.getFormat());
    Layout layout =
        Layout.of(
            document.getText(),
            new Layout.Options(syntax, document.getLines(), from, to, Limits.SENTENCES));
    int count = layout.sentences().size();
    Selector select = selector(choice, document.getSelect());
    checkReferences(count, select, document.getReferences().size());

    List<Sentence> sentences = new ArrayList<>();
    List<Trace> answered = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Segment segment = layout.sentences().get(index);
      String reason = whyNotTried(segment, from, spec.sentenceLimit());
      Optional<Trace> approved = Approvals.answer(choice, document, id, index, segment);
      if (approved.isPresent()) {
        answered.add(approved.get());
      } else if (reason != null) {
        answered.add(new Trace(id, index, untried(segment.source(), reason), List.of()));
      } else {
        String reference = select == Selector.oracle ? document.getReferences().get(index) : null;
        sentences.add(
            new Sentence(
                place,
                index,
                id,
                segment.text(),
                spec.name(),
                version,
                from,
                to,
                engines.stream()
                    .filter(
                        name ->
                            engines.size() == 1 || choice.direction().tries(name, segment.text()))
                    .toList(),
                select,
                reference,
                document.getExplain(),
                null,
                List.of(),
                Segments.write(segment),
                List.of()));
      }
    }
    List<String> gaps = layout.gaps().stream().map(gap -> gap.in(to)).toList();
    var translation =
        new Translation(id, "", Status.translated, null, spec.name(), version, from, to, List.of());
    List<InsetRecord> insets = layout.insets().stream().map(Segments::write).toList();
    return new Parts(
        new Outline(translation, gaps, null, List.of(), false, insets), sentences, answered);
  }

  /** The answer to a sentence that no engine was given. */
  public static Answer untried(String sentence, String reason) {
    return new Answer(
        sentence,
        sentence,
        Status.untranslated,
        null,
        List.of(),
        Stage.split,
        reason,
        false,
        true,
        FOREIGN.equals(reason) ? null : 0.0);
  }

  /** Whether a sentence was left as it is because there is nothing in it to translate. */
  public static boolean isForeign(Answer answer) {
    return answer.getStage() == Stage.split && FOREIGN.equals(answer.getReason());
  }

  private static @Nullable String whyNotTried(Segment segment, String language, int limit) {
    String text = segment.text();
    if (text.isEmpty()) {
      return "the sentence has over " + Segment.MOST_PARTS + " tags, or placeholders and names";
    }
    if (!segment.isIn(language)) {
      return FOREIGN;
    }
    int length = text.codePointCount(0, text.length());
    if (length > limit) {
      return "the sentence has " + length + " characters, over the limit of " + limit;
    }
    return segment.source().length() > Limits.MARKUP_CHARS
        ? "the sentence with its markup is over the limit of " + Limits.MARKUP_CHARS + " characters"
        : null;
  }

  private static Selector selector(Packs.Choice choice, @Nullable Selector wanted) {
    boolean ranked = choice.pack().isRanked(choice.direction());
    if (wanted == Selector.ranked && !ranked) {
      throw new RefusedException(
          "ranked selection needs weights, and the pack %s has none for %s"
              .formatted(choice.pack().spec().name(), choice.direction().label()));
    }
    return Objects.requireNonNullElse(wanted, ranked ? Selector.ranked : Selector.first);
  }

  private static void checkReferences(int sentences, Selector select, int references) {
    if (select == Selector.oracle && references != sentences) {
      throw new RefusedException(
          "oracle selection needs a reference for each sentence, but there are %d for %d"
              .formatted(references, sentences));
    }
  }

  /**
   * The engines to try, in order.
   *
   * @throws RefusedException if the direction lacks the one that is wanted
   */
  public static List<String> engines(Packs.Choice choice, @Nullable String wanted) {
    List<String> all =
        choice.direction().engines().stream().map(PackSpec.EngineSpec::name).toList();
    if (wanted != null && !all.contains(wanted)) {
      throw new RefusedException(
          "the pack %s has no engine %s; it has %s"
              .formatted(choice.pack().spec().name(), wanted, String.join(", ", all)));
    }
    return wanted == null ? all : List.of(wanted);
  }

  private static Translation refused(String id, String reason) {
    return new Translation(
        id, "", Status.untranslated, Limits.brief(reason), null, null, null, null, List.of());
  }

  private static Parts refusal(Translation translation, String text) {
    return new Parts(
        new Outline(translation, List.of(text), null, List.of(), false, List.of()),
        List.of(),
        List.of());
  }
}
