package dev.wataru.transfer.engine;

import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.api.Shared;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.TextSource;
import dev.wataru.transfer.AddedRules;
import dev.wataru.transfer.RuleSet;
import dev.wataru.transfer.TransferGrammar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Builds and opens the {@code mrs} engine. */
public final class MrsEngineProvider implements EngineProvider {
  static final String NAME = "mrs";

  private static final String DATA = "data:";
  private static final String GAP_FILE = "corrections.settings";

  /** The files of a pack never change, so versions that have the same one share it. */
  private final Shared<Path, Grammar> images = new Shared<>();

  @Override
  public String name() {
    return NAME;
  }

  /** Compiles the three grammars, and writes all of the pack but its rules. */
  Learning compile(Build given) throws IOException {
    MrsSettings settings = new MrsSettings(given.settings());
    TextSource disk = new DiskSource();
    LearningBuild build = new LearningBuild(given, file -> disk.read(resolve(file, given)));
    TextSource files = build::read;
    List<RuleSet> cascade = new ArrayList<>();
    for (String name : settings.cascade) {
      build.report("Compiling the transfer grammar " + name);
      RuleSet rules =
          RuleSet.compile(settings.stage(name, build::source), files, settings.gapIn(name));
      Files.write(build.file(transferFile(name)), rules.grammar().toBytes());
      cascade.add(rules);
    }
    BuiltSide source = BuiltSide.build(MrsSettings.SOURCE, build);
    TermFinder.check(settings.glossary, new Source(source.whole(), settings.segmentsJapanese));
    BuiltSide target = BuiltSide.build(MrsSettings.TARGET, build);
    new Triples.Trainer().write(build::file); // Empty, until a bitext is parsed.
    return new Learning(build, source, target, cascade, () -> open(build.settings(), build::file));
  }

  @Override
  public void build(Build build) throws IOException {
    MrsSettings settings = new MrsSettings(build.settings());
    Learning learning = compile(build);
    List<RuleSet> cascade = learning.cascade();
    List<RuleSet> usable = learning.usable(cascade);
    for (int stage = 0; stage < usable.size(); stage++) {
      String name = settings.cascade.get(stage);
      RuleSet rules = usable.get(stage);
      int unusable = cascade.get(stage).size() - rules.size();
      if (unusable > 0) {
        build.report(
            "Left out "
                + unusable
                + " of the "
                + cascade.get(stage).size()
                + " rules of "
                + name
                + ": they bring in words that the target grammar lacks");
      }
      rules.forEach(build::rule);
      if (name.equals(settings.correctedStage)) {
        Files.writeString(build.file(GAP_FILE), rules.gapSettings());
      }
    }
  }

  /** Lets a grammar's own files name the data folder, as {@code pack.toml} does. */
  private static Path resolve(Path file, Build build) {
    for (int i = 0; i < file.getNameCount(); i++) {
      if (file.getName(i).toString().startsWith(DATA)) {
        return build.source(file.subpath(i, file.getNameCount()).toString());
      }
    }
    return file;
  }

  private static String transferFile(String stage) {
    return "transfer." + stage;
  }

  @Override
  public Engine open(Settings values, Function<String, Path> files) {
    MrsSettings settings = new MrsSettings(values);
    return new MrsEngine(
        settings,
        new Opened<>(
            () -> new Source(side(MrsSettings.SOURCE, values, files), settings.segmentsJapanese)),
        new Opened<>(() -> cascade(settings, files)),
        new Opened<>(() -> new Target(side(MrsSettings.TARGET, values, files))),
        new Opened<>(() -> new Triples(files)),
        new Opened<>(
            () ->
                new AddedRules(
                    Files.readAllBytes(files.apply(transferFile(settings.correctedStage))),
                    Files.readString(files.apply(GAP_FILE)))));
  }

  private RankedGrammar side(String side, Settings values, Function<String, Path> files)
      throws IOException {
    Path file = files.apply(side + ".grammar");
    Grammar grammar = images.get(file, () -> new Opened<>(() -> Grammar.open(file)).get());
    return RankedGrammar.open(side, values, files, grammar);
  }

  private static List<TransferGrammar> cascade(MrsSettings settings, Function<String, Path> files)
      throws IOException {
    List<TransferGrammar> cascade = new ArrayList<>();
    for (String name : settings.cascade) {
      cascade.add(TransferGrammar.fromBytes(Files.readAllBytes(files.apply(transferFile(name)))));
    }
    return cascade;
  }
}
