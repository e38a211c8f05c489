package dev.wataru.transfer.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.DeadEnd;
import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.FanOut;
import dev.wataru.api.Settings;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine on the grammars in the resource folder toy. */
class MrsEngineTest {
  private static final Path TOY = TestData.project("engines/transfer/src/test/resources/toy");

  @TempDir Path folder;
  private final Map<String, List<String>> values =
      new HashMap<>(
          Map.of(
              "source.grammar", List.of("config.tdl"),
              "source.overlays", List.of("japanese.tdl"),
              "source.tokenizer", List.of("ipadic"),
              "transfer.cascade", List.of("toy"),
              "transfer.toy.grammar", List.of("transfer.tdl"),
              "transfer.untranslated-prefix", List.of("ja:"),
              "transfer.romanize", List.of("named"),
              "target.grammar", List.of("config.tdl"),
              "target.overlays", List.of("english.tdl")));
  private final Map<String, List<byte[]>> rules = new HashMap<>();
  private final List<String> reports = new ArrayList<>();

  private final class ToyBuild implements EngineProvider.Build {
    @Override
    public Settings settings() {
      return new Settings(values);
    }

    @Override
    public Path source(String path) {
      return TOY.resolve(path.replace("data:", ""));
    }

    @Override
    public String from() {
      return "ja";
    }

    @Override
    public String to() {
      return "en";
    }

    @Override
    public int limit() {
      return Integer.MAX_VALUE;
    }

    @Override
    public Path cache(String name) throws IOException {
      return Files.createDirectories(folder.resolve("cache").resolve(name));
    }

    @Override
    public Path file(String name) {
      return folder.resolve(name);
    }

    @Override
    public void rule(String anchor, byte[] rule) {
      rules.computeIfAbsent(anchor, key -> new ArrayList<>()).add(rule);
    }

    @Override
    public void report(String message) {
      reports.add(message);
    }
  }

  /** What one stage gave. */
  private record Output(List<Candidate> candidates, List<DeadEnd> deadEnds) {
    static Output of(Candidates stage) {
      return new Output(
          Stream.generate(stage::next).takeWhile(Objects::nonNull).toList(), stage.deadEnds());
    }

    List<String> reasons() {
      return deadEnds.stream().map(DeadEnd::reason).toList();
    }
  }

  private Engine build() throws IOException {
    EngineProvider provider = ServiceLoader.load(EngineProvider.class).findFirst().orElseThrow();
    rules.clear();
    provider.build(new ToyBuild());
    return provider.open(new Settings(values), folder::resolve);
  }

  private static Output parse(Engine engine, String sentence) {
    return Output.of(engine.parse(sentence, FanOut.DEFAULT, Budget.unlimited()));
  }

  private Output transfer(Engine engine, List<Candidate> parses, FanOut fanOut, Budget budget) {
    return Output.of(
        engine.transfer(parses, anchor -> rules.getOrDefault(anchor, List.of()), fanOut, budget));
  }

  private Output transfer(Engine engine, String sentence) {
    return transfer(
        engine, parse(engine, sentence).candidates(), FanOut.DEFAULT, Budget.unlimited());
  }

  private Output translate(Engine engine, String sentence) {
    return Output.of(
        engine.realize(
            transfer(engine, sentence).candidates(), FanOut.DEFAULT, Budget.unlimited()));
  }

  /** Each translation in lower case, with its shortfall. */
  private List<String> texts(Engine engine, String sentence) {
    return translate(engine, sentence).candidates().stream()
        .map(
            each ->
                String.valueOf(each.text()).toLowerCase(Locale.ROOT)
                    + (each.shortfall() == null ? "" : ": " + each.shortfall()))
        .toList();
  }

  @Test
  void translatesJapaneseWithOrWithoutSpaces() throws IOException {
    Engine engine = build();
    assertThat(texts(engine, "犬寝る")).containsExactly("dog sleeps");
    assertThat(texts(engine, "犬 寝る")).containsExactly("dog sleeps");
  }

  @Test
  void aHypothesisThatDoesNotGenerateGivesWayToTheNext() throws IOException {
    Engine engine = build();
    assertThat(texts(engine, "犬吠える")).containsExactly("dog barks", "dog howls");
    Output output = translate(engine, "犬吠える");
    assertThat(output.candidates())
        .extracting(Candidate::path)
        .containsExactly(List.of(0, 1, 0), List.of(0, 2, 0));
    assertThat(output.deadEnds()).extracting(DeadEnd::path).containsExactly(List.of(0, 0));
    assertThat(output.candidates().get(1).features())
        .containsEntry("transfer.skips", 2.0)
        .containsKeys("parse.score", "realize.score");
  }

  @Test
  void stepsShowTheDerivationTheRulesAndTheRepairs() throws IOException {
    Engine engine = build();
    assertThat(parse(engine, "太郎寝る").candidates().get(0).steps())
        .containsExactly(new Candidate.Step("derivation", "subject-verb", "(taro 太郎) (neru 寝る)"));
    assertThat(transfer(engine, "太郎寝る").candidates().get(0).steps())
        .map(MrsEngineTest::bare)
        .containsExactly(
            new Candidate.Step("rule", "name", "ja:named -> named"),
            new Candidate.Step("rule", "sleep", "ja:_neru_v -> _sleep_v"),
            new Candidate.Step("repair", "romanize", "太郎 -> Taro"));
    Candidate.Step sleep = transfer(engine, "太郎寝る").candidates().get(0).steps().get(1);
    assertThat(sleep.nodes())
        .map(parse(engine, "太郎寝る").candidates().get(0).mrs().rels()::get)
        .map(ep -> ep.predicate())
        .containsExactly("_neru_v");
    assertThat(sleep.facts())
        .anyMatch(fact -> fact.name().equals("origin") && fact.value().matches("[^/]+:\\d+"));
  }

  private static Candidate.Step bare(Candidate.Step step) {
    return new Candidate.Step(step.kind(), step.name(), step.detail());
  }

  @Test
  void aFinalQuestionMarkThatTheGrammarIgnoresSetsAProperty() throws IOException {
    values.put("source.question", List.of("SF", "ques"));
    Engine engine = build();
    Mrs question = Lineage.meaning(parse(engine, "犬寝る？").candidates().get(0));
    assertThat(question.properties()).isEqualTo(Map.of(question.index(), Map.of("SF", "ques")));
    assertThat(Lineage.meaning(parse(engine, "犬寝る").candidates().get(0)).properties()).isEmpty();
  }

  @Test
  void aRealizationMustNotContradictTheListedPropertiesOfTheIndex() throws IOException {
    Target target =
        new Target(RankedGrammar.build(MrsSettings.TARGET, new ToyBuild(), new DiskSource()));
    Mrs question = SimpleMrs.read("[ INDEX: e1 [ e SF: ques ] RELS: < > ]");
    Mrs statement = SimpleMrs.read("[ INDEX: e2 [ e SF: prop ] RELS: < > ]");
    assertThat(target.agrees(List.of("SF"), question, statement)).isFalse();
    assertThat(target.agrees(List.of("SF"), question, question)).isTrue();
    assertThat(target.agrees(List.of("TENSE"), question, statement)).isTrue();
  }

  @Test
  void aNameIsRomanisedOrElseTheTranslationIsPartial() throws IOException {
    assertThat(texts(build(), "太郎寝る")).containsExactly("taro sleeps");
    values.remove("transfer.romanize");
    assertThat(texts(build(), "太郎寝る")).containsExactly("太郎 sleeps: 太郎 is left in Japanese");
  }

  @Test
  void aDroppedWordMakesTheTranslationPartialUnlessItIsAFunctionWord() throws IOException {
    assertThat(texts(build(), "子犬寝る")).containsExactly("dog sleeps: the rules dropped _chiisai_a");
    values.put("transfer.function-words", List.of("_chiisai_a_rel"));
    assertThat(texts(build(), "子犬寝る")).containsExactly("dog sleeps");
  }

  @Test
  void wholeHypothesesComeBeforePartialOnesOfBetterParses() throws IOException {
    Engine engine = build();
    List<Candidate> parses = new ArrayList<>(parse(engine, "ひ 寝る").candidates());
    assertThat(parses).hasSize(2);
    for (int order = 0; order < 2; order++) {
      Collections.reverse(parses);
      assertThat(transfer(engine, parses, FanOut.DEFAULT, Budget.unlimited()).candidates())
          .extracting(Candidate::shortfall)
          .containsExactly(null, "the rules dropped _chiisai_a");
    }
  }

  @Test
  void equalHypothesesAreGivenOnceAndTheFanOutIsKept() throws IOException {
    Engine engine = build();
    Candidate parse = parse(engine, "犬吠える").candidates().get(0);
    assertThat(
            transfer(engine, List.of(parse, parse), FanOut.DEFAULT, Budget.unlimited())
                .candidates())
        .hasSize(3);
    assertThat(
            transfer(engine, List.of(parse), new FanOut(5, 2, 20), Budget.unlimited()).candidates())
        .hasSize(2);
  }

  @Test
  void eachLossHasItsReason() throws IOException {
    Engine engine = build();
    assertThat(parse(engine, "馬寝る").reasons())
        .containsExactly("the source grammar has no word for 馬");
    assertThat(parse(engine, "寝る犬").reasons())
        .containsExactly("no parse covers the whole sentence");
    assertThat(parse(engine, "犬".repeat(20_000)).reasons())
        .containsExactly("the sentence has more than 10000 characters");
    assertThat(transfer(engine, "猫吠える").reasons()).containsExactly("no rule translates _neko_n");
    assertThat(transfer(engine, "鳥寝る").reasons())
        .containsExactly("the rules left _bird_n unconnected to the rest");
    assertThat(transfer(engine, "魚寝る").reasons()).containsExactly("no rule translates _sakana_n");
    assertThat(reports).anyMatch(report -> report.startsWith("Left out 1 of the 11 rules"));
  }

  @Test
  void aSpentShareOfTheBudgetIsADeadEndButTheClockCutsTheStage() throws IOException {
    Engine engine = build();
    List<Candidate> parses = parse(engine, "犬寝る").candidates();
    List<Candidate> hypotheses = transfer(engine, "犬寝る").candidates();
    Duration hour = Duration.ofHours(1);
    assertThat(transfer(engine, parses, FanOut.DEFAULT, Budget.of(5, hour)).reasons())
        .containsExactly("transfer used up its share of the budget");
    assertThat(Output.of(engine.realize(hypotheses, FanOut.DEFAULT, Budget.of(1, hour))).reasons())
        .containsExactly("generation used up its share of the budget");
    assertThatThrownBy(
            () -> transfer(engine, parses, FanOut.DEFAULT, Budget.of(1 << 30, hour.negated())))
        .isInstanceOf(BudgetExceededException.class);
  }

  @Test
  void aRecipeMayCapTheHypothesesOfASentenceAndTheWorkOnEach() throws IOException {
    values.put("transfer.enough", List.of("2"));
    assertThat(texts(build(), "犬吠える")).containsExactly("dog barks");
    values.put("target.share", List.of("1"));
    assertThat(translate(build(), "犬寝る").reasons())
        .containsExactly("generation used up its share of the budget");
    values.put("transfer.share", List.of("5"));
    assertThat(transfer(build(), "犬寝る").reasons())
        .containsExactly("transfer used up its share of the budget");
    values.put("transfer.enough", List.of("0"));
    assertThatThrownBy(this::build).hasMessageContaining("transfer.enough must be a whole number");
  }

  private Engine buildWith(String... remedies) throws IOException {
    values.put("transfer.toy.before.dog", List.of("remedies.mtr"));
    values.put("transfer.remedies", List.of(remedies));
    return build();
  }

  @Test
  void aRuleMayVouchForTheWordThatItDeletes() throws IOException {
    assertThat(texts(buildWith(), "子犬寝る")).containsExactly("dog sleeps");
  }

  @Test
  void backOffGivesAPartialTranslationWithTheReasonOfTheLoss() throws IOException {
    assertThat(texts(buildWith(), "猫寝る")).isEmpty();
    Engine engine = buildWith("back-off");
    assertThat(texts(engine, "猫寝る")).containsExactly("dog sleeps: no rule translates _neko_n");
    assertThat(transfer(engine, "猫寝る").candidates().get(0).steps())
        .map(MrsEngineTest::bare)
        .contains(new Candidate.Step("back-off", "some-animal", "ja:_neko_n -> _dog_n (a guess)"));
    assertThat(texts(engine, "ひ 寝る"))
        .singleElement()
        .asString()
        .contains(" sleeps: blocked by the rule no-");
    assertThat(texts(engine, "犬寝る")).containsExactly("dog sleeps");
  }

  @Test
  void whatCannotBeGeneratedIsSaidWordByWord() throws IOException {
    Engine engine = buildWith("back-off", "clauses");
    assertThat(texts(engine, "鳥寝る"))
        .containsExactly("sleep bird: the rules left _bird_n unconnected to the rest");
    assertThat(texts(engine, "魚寝る")).containsExactly("sleep: no rule translates _sakana_n");
  }

  @Test
  void aSentenceWithNoParseIsCoveredByFragments() throws IOException {
    Engine engine = buildWith("fragments");
    assertThat(texts(engine, "犬寝る太郎寝る"))
        .containsExactly("dog sleeps taro sleeps: no parse covers the whole sentence");
    assertThat(texts(engine, "馬 犬寝る 馬"))
        .containsExactly("馬 dog sleeps 馬: the source grammar has no word for 馬");
    assertThat(parse(engine, "寝る犬").candidates()).isEmpty();
  }

  @Test
  void countedRulesBecomeFeatures() throws IOException {
    values.put("transfer.counted-rules", List.of("~^how"));
    assertThat(translate(build(), "犬吠える").candidates())
        .extracting(each -> each.features().get("rule.howl"))
        .containsExactly(null, 1.0);
  }

  @Test
  void aWrongSettingIsRefusedByName() {
    Map.of(
            "source.tokenizer",
            "mecab",
            "transfer.remedies",
            "magic",
            "transfer.pass-weight",
            "1",
            "source.overlay",
            "x",
            "transfer.other.grammar",
            "x",
            "transfer.romanize",
            "~(",
            "transfer.toy.dialect",
            "lkb")
        .forEach(
            (key, value) -> {
              Map<String, List<String>> good = Map.copyOf(values);
              values.put(key, List.of(value));
              assertThatThrownBy(this::build)
                  .isInstanceOf(SourceException.class)
                  .hasMessageContaining(key);
              values.clear();
              values.putAll(good);
            });
  }
}
