package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.words.PosTagger;
import dev.wataru.hpsg.words.Repp;
import dev.wataru.hpsg.words.Spelling;
import dev.wataru.semantics.Semi;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import dev.wataru.semantics.Vpm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The files of a grammar that are not TDL. Each is read when it is first needed. */
public final class Companions {
  private static final Pattern QUICK_CHECK_STEP =
      Pattern.compile("/\\*.*?\\*/|PUSH\\(([^)]+)\\)|REC\\((\\d{1,5})\\)|POP", Pattern.DOTALL);

  private final Config config;
  private final Transcript transcript;
  private final Consumer<String> warnings;
  private final Lazy<Repp> repp = new Lazy<>(this::readRepp);
  private final Lazy<Optional<PosTagger>> tagger = new Lazy<>(this::readTagger);
  private final Lazy<RankingModel> model = new Lazy<>(this::readModel);
  private final Lazy<Optional<Vpm>> vpm = new Lazy<>(this::readVpm);
  private final Lazy<Optional<Semi>> semi = new Lazy<>(this::readSemi);
  private final Lazy<Set<String>> barred = new Lazy<>(this::readBarred);

  Companions(Config config, Transcript transcript, Consumer<String> warnings) {
    this.config = config;
    this.transcript = transcript;
    this.warnings = warnings;
  }

  /** Reads every file, so that each is checked and recorded. */
  void readAll() {
    List.of(repp, tagger, model, vpm, semi, barred).forEach(Lazy::get);
    optional("version");
  }

  public Repp repp() {
    return repp.get();
  }

  public Optional<PosTagger> tagger() {
    return tagger.get();
  }

  /** The grammar's own ranking model, or {@link RankingModel#NONE}. */
  public RankingModel model() {
    return model.get();
  }

  public Optional<Vpm> vpm() {
    return vpm.get();
  }

  public Optional<Semi> semi() {
    return semi.get();
  }

  /** Whether an entry or rule is barred from generation. */
  public boolean barredFromGeneration(String name) {
    return barred.get().contains(name.toLowerCase(Locale.ROOT));
  }

  private Repp readRepp() {
    List<Path> modules = config.paths("preprocessor-modules");
    return config
        .path("preprocessor")
        .map(main -> Repp.load(main, modules, transcript.source("preprocessor")))
        .orElse(Repp.WHITESPACE);
  }

  private Optional<PosTagger> readTagger() {
    return config
        .path("post-model-path")
        .filter(file -> config.enabled("english-pos-tagger"))
        .map(file -> PosTagger.load(file.toString(), transcript.source("tagger").read(file)));
  }

  private RankingModel readModel() {
    return optional("maxent-model")
        .map(text -> RankingModel.read(config.paths("maxent-model").get(0).toString(), text))
        .orElse(RankingModel.NONE);
  }

  private Optional<Vpm> readVpm() {
    return config
        .path("variable-property-mapping")
        .map(file -> Vpm.read(file, transcript.source("vpm")));
  }

  private Optional<Semi> readSemi() {
    List<Path> files = config.paths("semantic-interface-2016");
    return files.isEmpty()
        ? Optional.empty()
        : Optional.of(Semi.read(files, transcript.source("semi")));
  }

  private Set<String> readBarred() {
    Set<String> names = new HashSet<>();
    for (String kind : List.of("signs", "lexemes", "rules")) {
      for (String text : lenient("generation-ignore-" + kind)) {
        String bare = text.replaceAll("(?s:#\\|.*?\\|#)|;.*", "").toLowerCase(Locale.ROOT);
        names.addAll(List.of(bare.split("\\s+")));
      }
    }
    return names;
  }

  /** The tables of irregular forms. Without the setting, one may lie in the usual place. */
  String irregularForms() {
    TextSource source = transcript.source("irregular-forms");
    if (config.has("irregular-forms")) {
      return config.paths("irregular-forms").stream()
          .map(file -> Spelling.readIrregulars(file, source))
          .collect(Collectors.joining("\n"));
    }
    try {
      return source.read(config.file().resolveSibling("../irregs.tab").normalize());
    } catch (SourceException absent) {
      return "";
    }
  }

  /** The paths of {@code quickcheck-code}, best first. */
  List<List<String>> quickCheckPaths() {
    Map<Integer, List<String>> paths = new TreeMap<>();
    List<String> path = new ArrayList<>();
    Matcher step = QUICK_CHECK_STEP.matcher(optional("quickcheck-code").orElse(""));
    while (step.find()) {
      if (step.group(1) != null) {
        path.add(step.group(1).strip());
      } else if (step.group(2) != null) {
        paths.put(Integer.valueOf(step.group(2)), List.copyOf(path));
      } else if (step.group().equals("POP") && !path.isEmpty()) {
        path.remove(path.size() - 1);
      }
    }
    return List.copyOf(paths.values());
  }

  private Optional<String> optional(String key) {
    return lenient(key).stream().findFirst();
  }

  /** The texts of a setting's files. One that cannot be read is a warning. */
  private List<String> lenient(String key) {
    TextSource source = transcript.source(key);
    List<String> texts = new ArrayList<>();
    for (Path file : config.paths(key)) {
      try {
        texts.add(source.read(file));
      } catch (SourceException e) {
        warnings.accept("going on without " + key + ": " + e.getMessage());
      }
    }
    return texts;
  }
}
