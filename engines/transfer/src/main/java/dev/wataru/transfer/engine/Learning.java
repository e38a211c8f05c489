package dev.wataru.transfer.engine;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.api.metrics.Tokenizer;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.Mrs;
import dev.wataru.transfer.LearnedRule;
import dev.wataru.transfer.RuleSet;
import dev.wataru.transfer.Transfer;
import dev.wataru.transfer.TransferGrammar;
import dev.wataru.transfer.learn.Cascade;
import dev.wataru.transfer.learn.Digest;
import dev.wataru.transfer.learn.LearnedFile;
import dev.wataru.transfer.learn.Learner;
import dev.wataru.transfer.learn.Lexemes;
import dev.wataru.transfer.learn.Side;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gives the learner a pack's grammars and written rules, and takes its rules into the cascade. */
public final class Learning implements Cascade {
  private static final String RULES_FILE = "learned.mtr";

  /** The files of a pack that hold, as text, its learned rules and lexical entries. */
  public static final List<String> FILES =
      List.of(RULES_FILE, entriesFile(MrsSettings.SOURCE), entriesFile(MrsSettings.TARGET));

  private static final Pattern LEARNING_KEY =
      Pattern.compile(
          "learn\\..+|source\\.tokenizer"
              + "|transfer\\.(untranslated-prefix|content-words|function-words|pass-weight)");

  private static final int MAX_RULES_BYTES = 1 << 30;
  private static final int PARSE_BUDGET = 400_000;
  private static final int TRANSFER_BUDGET = 200_000;
  private static final int REALIZE_BUDGET = 1_000_000;
  private static final Duration CAP = Duration.ofMinutes(10);

  /** The second reading is learned from if the rules give up the first. */
  private static final int SOURCE_READINGS = 2;

  private final LearningBuild build;
  private final MrsSettings settings;
  private final BuiltSide source;
  private final BuiltSide target;
  private final List<RuleSet> written;
  private final Opened<Engine> engine;
  private final int stage;
  private final Opened<Rules> viewing;

  /** A cascade, ready to run. */
  private record Rules(List<TransferGrammar> grammars, RuleStore store) {
    static Rules of(List<RuleSet> cascade) {
      Map<String, List<byte[]>> index = new HashMap<>();
      cascade.forEach(
          set ->
              set.forEach(
                  (anchor, rule) ->
                      index.computeIfAbsent(anchor, key -> new ArrayList<>(1)).add(rule)));
      return new Rules(
          cascade.stream().map(RuleSet::grammar).toList(),
          anchor -> index.getOrDefault(anchor, List.of()));
    }

    Optional<Mrs> first(Mrs mrs) {
      try {
        return Optional.ofNullable(
                new Transfer(grammars, store, mrs, Budget.of(TRANSFER_BUDGET, CAP)).next())
            .map(Transfer.Result::mrs);
      } catch (BudgetExceededException e) {
        return Optional.empty();
      }
    }
  }

  /**
   * Prepares to learn.
   *
   * @param engine opens the engine from the files that the build has written
   */
  Learning(
      LearningBuild build,
      BuiltSide source,
      BuiltSide target,
      List<RuleSet> written,
      Opened.Opener<Engine> engine) {
    this.build = build;
    this.settings = new MrsSettings(build.settings());
    this.source = source;
    this.target = target;
    this.written = List.copyOf(written);
    this.engine = new Opened<>(engine);
    String name = build.learn.text("stage", settings.cascade.get(0));
    stage = settings.cascade.indexOf(name);
    if (stage < 0) {
      throw MrsSettings.fault("learn.stage is " + name + ", which transfer.cascade does not name");
    }
    viewing = new Opened<>(() -> Rules.of(beforePlace()));
  }

  /** The file of a pack that holds the entries made for one side. */
  static String entriesFile(String side) {
    return "learned-" + side + "-words.tdl";
  }

  /**
   * The cascade with the rules that the recipe learns, or has in a file. They are written as text
   * too.
   */
  List<RuleSet> cascade() throws IOException {
    Path file;
    if (!build.learn.all("rules").isEmpty()) {
      file = build.source(build.learn.text("rules", ""));
    } else if (build.learn.learns() && build.limit() > 0) {
      Path kept = keptOrLearned();
      Files.copy(kept.resolve(Triples.FILE), build.file(Triples.FILE), REPLACE_EXISTING);
      file = kept.resolve(RULES_FILE);
    } else {
      return written;
    }
    Map<String, List<LearnedRule>> rules =
        LearnedFile.read(file.toString(), new DiskSource(MAX_RULES_BYTES).read(file));
    Files.writeString(build.file(RULES_FILE), LearnedFile.write(rules));
    return with(rules);
  }

  /** A folder of the cache with the rules and the model of triples, named by all they rest on. */
  private Path keptOrLearned() throws IOException {
    Path cache = build.cache("rules");
    Path kept = cache.resolve(inputs());
    if (Files.isDirectory(kept)) {
      build.report("Taking the rules that an earlier build learned from the same sources");
      return kept;
    }
    Triples.Trainer triples = new Triples.Trainer();
    Learner learner = learner(triples::add);
    triples.write(build::file);
    String rules = LearnedFile.write(learner.rules(build.learn));
    Path draft = Files.createTempDirectory(cache, "draft");
    Files.copy(build.file(Triples.FILE), draft.resolve(Triples.FILE));
    Files.writeString(draft.resolve(RULES_FILE), rules);
    try {
      return Files.move(draft, kept, ATOMIC_MOVE);
    } catch (IOException e) {
      // Another process may have been first.
      if (!Files.isDirectory(kept)) {
        throw e;
      }
      return kept;
    }
  }

  private String inputs() throws IOException {
    List<Object> parts =
        new ArrayList<>(List.of(Learner.VERSION, source.version(), target.version()));
    Map<String, List<String>> values = new TreeMap<>(build.settings().values());
    // Only cleaning translates, and so depends on all settings.
    if (build.learn.number("cleaning", 0) == 0) {
      values.keySet().removeIf(key -> !LEARNING_KEY.matcher(key).matches());
    }
    parts.add(values);
    parts.add(digest(written));
    parts.add(build.materials.version());
    for (String side : List.of(MrsSettings.SOURCE, MrsSettings.TARGET)) {
      parts.add(Digest.of(Files.readAllBytes(build.file(side + ".grammar"))));
    }
    return Digest.of(parts.toString().getBytes(StandardCharsets.UTF_8));
  }

  Learner learner(Consumer<Mrs> targetParses) throws IOException {
    // The places are checked before the slow part.
    for (String key : List.of("singles-before", "words-before")) {
      build.learn.all(key).forEach(written.get(stage)::before);
    }
    viewing.get();
    return new Learner(
        build.materials,
        build.learn,
        side(MrsSettings.SOURCE, source, settings.segmentsJapanese, SOURCE_READINGS),
        side(MrsSettings.TARGET, target, false, 1),
        this,
        targetParses);
  }

  private Side side(String name, BuiltSide built, boolean japanese, int readings) {
    Source parser = new Source(built.base(), japanese);
    Source words = new Source(built.whole(), japanese);
    int budget = build.learn.number(name + ".parse-budget", PARSE_BUDGET);
    return new Side(
        List.of(built.version(), japanese, readings, budget).toString(),
        sentence -> parse(parser, sentence, readings, Budget.of(budget, CAP)),
        sentence ->
            japanese
                ? longestWords(words, sentence)
                : Tokenizer.MTEVAL_13A.tokenize(sentence.toLowerCase(Locale.ROOT)),
        new Lexemes(built.whole().grammar(), words::stems, !japanese));
  }

  private List<Mrs> parse(Source parser, String sentence, int most, Budget budget) {
    List<Mrs> found = new ArrayList<>();
    try {
      Readings readings = parser.parse(sentence, budget);
      while (found.size() < most) {
        Reading reading = readings.next();
        if (reading == null) {
          break;
        }
        found.add(reading.mrs());
      }
      return found;
    } catch (BudgetExceededException | TooLargeException e) {
      return found;
    }
  }

  /** The path through the lattice that always takes the longest word. */
  private static List<String> longestWords(Source parser, String sentence) {
    List<Token> lattice;
    try {
      lattice = parser.tokenize(sentence, form -> false);
    } catch (TooLargeException e) {
      return List.of();
    }
    List<String> words = new ArrayList<>();
    int vertex = 0;
    for (Token token :
        lattice.stream()
            .sorted(Comparator.comparingInt(Token::start).thenComparingInt(each -> -each.end()))
            .toList()) {
      if (token.start() >= vertex) {
        words.add(token.form());
        vertex = token.end();
      }
    }
    return words;
  }

  private List<RuleSet> beforePlace() {
    List<RuleSet> sets = new ArrayList<>(written.subList(0, stage));
    sets.add(written.get(stage).before(build.learn.place()));
    return sets;
  }

  List<RuleSet> with(Map<String, List<LearnedRule>> learned) {
    List<RuleSet> sets = new ArrayList<>(written);
    sets.set(stage, written.get(stage).with(learned, settings.passWeight));
    return sets;
  }

  /** The rules that a pack with some learned ones would store. */
  RuleStore storeWith(Map<String, List<LearnedRule>> learned) {
    return Rules.of(usable(with(learned))).store();
  }

  /** A cascade without the rules that bring in words which the target lacks. */
  List<RuleSet> usable(List<RuleSet> cascade) {
    return RuleSet.withoutUnknownWords(cascade, new Target(target.whole())::knows);
  }

  Engine engine() {
    return engine.get();
  }

  @Override
  public String version() {
    return digest(beforePlace());
  }

  private static String digest(List<RuleSet> cascade) {
    var bytes = new ByteArrayOutputStream();
    for (RuleSet set : cascade) {
      bytes.writeBytes(set.grammar().toBytes());
      set.forEach((anchor, rule) -> bytes.writeBytes(rule));
    }
    return Digest.of(bytes.toByteArray());
  }

  @Override
  public Predicate<String> fitting() {
    return written.get(stage).fitting();
  }

  @Override
  public Optional<Mrs> view(Mrs parse) {
    return viewing.get().first(parse);
  }

  @Override
  public Function<Mrs, Optional<Mrs>> transferWith(Map<String, List<LearnedRule>> learned) {
    return Rules.of(with(learned))::first;
  }

  @Override
  public Function<String, List<Trial>> translatorWith(Map<String, List<LearnedRule>> learned) {
    RuleStore store = storeWith(learned);
    FanOut fanOut = new FanOut(SOURCE_READINGS, FanOut.DEFAULT.transfers(), 1);
    return sentence -> {
      List<Candidate> parses =
          engine().parse(sentence, fanOut, Budget.of(PARSE_BUDGET, CAP)).withinBudget();
      List<Candidate> hypotheses =
          engine().transfer(parses, store, fanOut, Budget.of(REALIZE_BUDGET, CAP)).withinBudget();
      return engine()
          .realize(hypotheses, fanOut, Budget.of(REALIZE_BUDGET, CAP))
          .withinBudget()
          .stream()
          .filter(each -> each.shortfall() == null)
          .map(each -> new Trial(String.valueOf(each.text()), learnedRules(each, hypotheses)))
          .toList();
    };
  }

  private static Set<String> learnedRules(Candidate translation, List<Candidate> hypotheses) {
    return hypotheses.stream()
        .filter(each -> each.path().equals(translation.path().subList(0, 2)))
        .flatMap(each -> each.steps().stream())
        .map(Candidate.Step::name)
        .filter(name -> name.startsWith(LearnedRule.PREFIX))
        .map(name -> name.substring(LearnedRule.PREFIX.length()))
        .collect(Collectors.toSet());
  }
}
