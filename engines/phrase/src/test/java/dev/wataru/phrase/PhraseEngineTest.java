package dev.wataru.phrase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Alignment;
import dev.wataru.api.Assessor;
import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Correctable;
import dev.wataru.api.Correction;
import dev.wataru.api.Engine;
import dev.wataru.api.PartOfSpeech;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Trains on a made-up bitext, from which every pairing of some subjects and objects is held out.
 */
class PhraseEngineTest {
  private static final List<String> SUBJECTS =
      List.of(
          "私 I",
          "彼 He",
          "彼女 She",
          "先生 The teacher",
          "学生 The student",
          "医者 The doctor",
          "トム Tom",
          "母 Mother");
  private static final List<String> OBJECTS =
      List.of(
          "本 book",
          "車 car",
          "花 flower",
          "手紙 letter",
          "時計 watch",
          "机 desk",
          "鍵 key",
          "帽子 hat",
          "魚 fish");
  private static final List<String> VERBS =
      List.of(
          "買い bought buy",
          "見 saw see",
          "売り sold sell",
          "洗い washed wash",
          "作り made make",
          "隠し hid hide",
          "選び chose choose",
          "盗み stole steal",
          "使い used use");
  private static final Correction.Origin GLOSSARY = new Correction.Origin("terms.csv", 2);
  private static final Map<String, String> UNSEEN = new LinkedHashMap<>();

  @TempDir static Path folder;
  private static Built built;

  private static Built build(String... settings) throws IOException {
    return new Built(new PhraseEngineProvider(), folder, settings);
  }

  private static Built usual(String... more) throws IOException {
    List<String> settings = new ArrayList<>(List.of("bitext=pairs.tsv", "dictionaries=edict"));
    settings.addAll(List.of(more));
    return build(settings.toArray(String[]::new));
  }

  @BeforeAll
  static void train() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int s = 0; s < SUBJECTS.size(); s++) {
      for (int o = 0; o < OBJECTS.size(); o++) {
        String[] who = SUBJECTS.get(s).split(" ", 2);
        String[] what = OBJECTS.get(o).split(" ");
        for (String line : VERBS) {
          String[] verb = line.split(" ");
          String stem = who[0] + "は" + what[0] + "を" + verb[0];
          for (String pair :
              List.of(
                  "%sました。\t%s %s the %s.".formatted(stem, who[1], verb[1], what[1]),
                  "%sませんでした。\t%s didn't %s the %s.".formatted(stem, who[1], verb[2], what[1]))) {
            if (s == o) {
              UNSEEN.put(pair.split("\t")[0], pair.split("\t")[1]);
            } else {
              rows.add(pair);
            }
          }
        }
      }
    }
    Files.write(folder.resolve("pairs.tsv"), rows);
    Files.writeString(
        folder.resolve("edict"),
        "顕微鏡 [けんびきょう] /(n) microscope/\n磨く [みがく] /(v5k) to polish/\n"
            + "ニュース /(n) news/\nクライアント /(n) client/\n堕落 [だらく] /(n) depravity/\n");
    built = usual();
  }

  private static Engine with(List<Correction.Term> terms, List<Correction.Approved> approved) {
    return ((Correctable) built.engine).with(Built.corrections(terms, approved));
  }

  @Test
  void translatesUnseenSentencesInEnglishOrderWithoutTheMemory() throws IOException {
    Built plain = usual("memory=false");
    assertThat(built.reports).anyMatch(line -> line.startsWith("Tuning round"));
    assertThat(plain.reports).singleElement().asString().startsWith("Reusing");
    assertThat(UNSEEN)
        .hasSize(144)
        .allSatisfy(
            (source, target) -> {
              assertThat(plain.best(source).text()).isEqualTo(target);
              assertThat(plain.best(source).engine()).isEqualTo("phrase");
            });
  }

  @Test
  void anUnknownWordGoesToTheDictionaryAndANameIsRomanised() {
    assertThat(built.best("彼は顕微鏡を買いました。").text()).isEqualTo("He bought the microscope.");
    assertThat(built.best("彼は車を磨きました。").text()).contains("polished");
    Candidate named = built.best("山田は本を買いました。");
    assertThat(named.text()).contains("Yamada");
    assertThat(named.shortfall()).isNull();
  }

  @Test
  void aWordIsFoundByItsReadingOrByItsParts() {
    assertThat(built.best("彼は車をみがきました。").text()).contains("polished");
    assertThat(built.best("彼はニュースクライアントを買いました。").text()).contains("news client");
  }

  @Test
  void noCandidateReversesTheSentence() {
    assertThat(built.realizations(built.engine, "私は本を見ませんでした。"))
        .hasSizeGreaterThan(1)
        .allSatisfy(each -> assertThat(each.text()).containsIgnoringCase("didn't"));
    Assessor assessor = built.engine.assessor("私は本を見ました。", built);
    assertThat(assessor.assess(foreign("I didn't see the book."))).containsKey("phrase.reversed");
    assertThat(assessor.assess(foreign("I saw the book."))).doesNotContainKey("phrase.reversed");
  }

  @Test
  void wordsAreExpectedFromTheWholeSentence() {
    Expectations.Odds odds = open().expectations().of(Writing.IPADIC.split("私は本を見ませんでした。"));
    assertThat(List.of("I", "didn't", "see", "book")).allMatch(word -> odds.of(word) > 1);
    assertThat(List.of("saw", "buy", "car")).allMatch(word -> odds.of(word) < 0);
    assertThat(odds.ofOpening(List.of("I"))).isGreaterThan(odds.ofOpening(List.of("He")));
  }

  @Test
  void whatStandsInParenthesesStaysInThem() {
    assertThat(built.realizations(built.engine, "彼は本（ＡＢＣ（魚））を買いました。"))
        .isNotEmpty()
        .allSatisfy(
            each ->
                assertThat(each.text())
                    .containsPattern(
                        "\\((ABC \\([^()]*fish[^()]*\\)|\\([^()]*fish[^()]*\\) ABC)\\)"));
  }

  @Test
  void aWordThatNothingKnowsMakesTheAnswerPartial() {
    Candidate answer = built.best("彼は望遠鏡を買いました。");
    assertThat(answer.text()).contains("boenkyo");
    assertThat(answer.shortfall()).isEqualTo("no translation is known for 望遠鏡");
  }

  @Test
  void aRareKanjiIsReadAsInTheDictionarysWords() {
    Candidate answer = built.best("彼は堕を買いました。");
    assertThat(answer.text()).containsPattern("\\bda\\b");
    assertThat(answer.shortfall()).isEqualTo("no translation is known for 堕");
  }

  @Test
  void numbersAreConvertedAndLatinWordsKept() {
    assertThat(built.realizations(built.engine, "彼はｉＰｈｏｎｅを三千五百二十一買いました。"))
        .isNotEmpty()
        .allSatisfy(each -> assertThat(each.text()).contains("iPhone", "3521"));
  }

  @Test
  void aGlossaryTermBindsEveryCandidateAndIsInflected() {
    Engine engine =
        with(
            List.of(
                new Correction.Term("車", "motor vehicle", PartOfSpeech.NOUN, GLOSSARY),
                new Correction.Term("買う", "purchase", PartOfSpeech.VERB, GLOSSARY)),
            List.of());
    List<Candidate> all = built.realizations(engine, "私は車を買いました。");
    assertThat(all.get(0).text()).contains("purchased");
    assertThat(all)
        .allSatisfy(
            each -> {
              assertThat(each.text())
                  .containsIgnoringCase("motor vehicle")
                  .doesNotContain("car", "bought");
              assertThat(each.features()).containsEntry(Candidate.CORRECTIONS, 2.0);
            });
  }

  @Test
  void anApprovedNearMatchIsRepairedAndSaysSo() {
    Model model = open();
    var approved = new Correction.Approved("彼は本を買いました。", "He went and bought the book.", GLOSSARY);
    Sentence sentence = Sentence.of("彼は花を買いました。", model.languages(), null);
    List<Match> matches =
        Match.find(sentence.words(), List.of(ApprovedMemory.of(List.of(approved), model)), model);
    var translator =
        new Translator(
            model,
            built,
            new PhraseSettings(built.settings()),
            Feature.vector(Feature.startingWeights()),
            sentence,
            Budget.unlimited());
    Translator.Offer repaired =
        translator
            .offers(translator.decode(model.reorderer().orders(sentence.words(), 1), 5), matches)
            .stream()
            .filter(offer -> offer.match() != null)
            .findFirst()
            .orElseThrow();
    Candidate hypothesis = Envelopes.hypothesis(List.of(0, 0), repaired, Map.of(), matches);

    assertThat(Envelopes.realization(hypothesis, model.languages()).text())
        .isEqualTo("He went and bought the flower.");
    assertThat(hypothesis.engine()).isEqualTo("memory");
    assertThat(hypothesis.steps().get(0).name()).isEqualTo("terms.csv:2");
    assertThat(
            built.hypotheses(with(List.of(), List.of(approved)), "彼は本を買いました").stream()
                .flatMap(each -> each.steps().stream()))
        .anyMatch(step -> step.name().equals("terms.csv:2"));
  }

  private static Model open() {
    return new Lazy<>(() -> Model.open(built::file)).get();
  }

  @Test
  void wordsAreAlignedWithTheirSources() {
    Candidate answer = built.best("私は本を見ました。");
    assertThat(Alignment.of(answer.payload()).links())
        .filteredOn(link -> link.source().from() == 2)
        .map(link -> answer.text().substring(link.from(), link.to()))
        .contains("book");
  }

  @Test
  void anotherEnginesTranslationIsAssessed() {
    Assessor assessor = built.engine.assessor("私は本を見ませんでした。", built);
    Map<String, Double> right = assessor.assess(foreign("I didn't see the book."));
    Map<String, Double> wrong = assessor.assess(foreign("Book the saw I."));
    assertThat(right.get("phrase.lm")).isGreaterThan(wrong.get("phrase.lm"));
    assertThat(right.get("phrase.consensus-ngrams"))
        .isGreaterThan(wrong.get("phrase.consensus-ngrams"));
    assertThat(right).containsEntry("phrase.lost-negation", 0.0);
    assertThat(wrong).containsEntry("phrase.lost-negation", 1.0);
  }

  private static Candidate foreign(String text) {
    return new Candidate("other", List.of(0, 0, 0), Map.of(), null, text, null, null, List.of());
  }

  @Test
  void exportedTablesMakeAnEngineWithNoBitext() throws IOException {
    Built plain = usual("reorder=false", "tuning.pairs=0");
    try (Writer phrases = Files.newBufferedWriter(folder.resolve("table"));
        Writer turns = Files.newBufferedWriter(folder.resolve("turns"));
        Writer arpa = Files.newBufferedWriter(folder.resolve("arpa"))) {
      ((PhraseEngine) plain.engine).writeTables(plain, phrases, turns);
      ((PhraseEngine) plain.engine).writeLanguageModel(arpa);
    }
    assertThat(Files.readAllLines(folder.resolve("table")))
        .anyMatch(line -> line.startsWith("本 ||| book ||| "));
    Built imported = build("table=table", "reordering-table=turns", "language-model=arpa");
    assertThat(imported.best("彼は花を売りました。").text()).isEqualTo("He sold the flower.");
  }

  @Test
  void anyTextIsAnsweredWithinTheBudget() {
    int[] signs = "私は本を買いました。、「」ｱ゛𠮷🙂 aZ9.'\u200b\u0301\t三万ーっ々|()（）".codePoints().toArray();
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      String text =
          "本"
              + random
                  .ints(round == 0 ? 900 : random.nextInt(20), 0, signs.length)
                  .mapToObj(i -> Character.toString(signs[i]))
                  .collect(Collectors.joining());
      assertThat(built.best(text).text()).as(text).isNotBlank();
    }
  }

  @Test
  void badSettingsAreRefusedByName() {
    Map.of(
            "beam=0",
            "beam must be a whole number",
            "memory=maybe",
            "true or false",
            "colour=red",
            "no setting colour")
        .forEach(
            (setting, cause) ->
                assertThatThrownBy(() -> usual(setting))
                    .isInstanceOf(SourceException.class)
                    .hasMessageContaining(cause));
    assertThatThrownBy(() -> build("beam=5")).hasMessageContaining("needs a bitext");
  }
}
