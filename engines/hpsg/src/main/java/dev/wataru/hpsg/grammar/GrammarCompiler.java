package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.fs.Expander;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.mapping.ChartMapper;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.hpsg.tdl.Term;
import dev.wataru.hpsg.words.Spelling;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Checks a grammar's source and turns it into the body of an image, which {@link Grammar} reads.
 */
final class GrammarCompiler {
  private static final Set<String> ENTRIES = Set.of("lex-entry", "generic-lex-entry");

  private GrammarCompiler() {}

  static byte[] compile(
      Path file, List<Path> overlays, TextSource source, Consumer<String> warnings) {
    Transcript transcript = new Transcript(source);
    Config config = Config.read(file, overlays, transcript.source("config"));
    if (config.enabled("transfer")) {
      throw config.values("transfer").get(0).fault("a transfer grammar cannot parse or generate");
    }
    Definitions definitions = Definitions.read(config, source);
    TypeSystem types = TypeSystem.compile(config, definitions);
    Companions companions = new Companions(config, transcript, warnings);
    companions.readAll();
    Geometry at = new Geometry(types, config);
    Expander expander = new Expander(types, config);

    ImageWriter signs = new ImageWriter();
    List<Instance> instances = instances(config, definitions, expander);
    signs.number(instances.size());
    instances.forEach(instance -> instance.write(signs));
    List<List<String>> paths = quickCheckPaths(config, definitions, companions);
    signs.texts(paths.stream().map(path -> String.join(" ", path)).toList());
    QuickCheck quickCheck = new QuickCheck(types, paths.stream().map(types::path).toList());
    RuleFilter.write(Grammar.rules(instances, config, at, quickCheck), at, quickCheck, signs);
    writeSpelling(definitions, companions, signs);
    Lexicon.write(
        definitions.instances().stream().filter(d -> ENTRIES.contains(d.status())).toList(),
        expander,
        at,
        signs);
    // Built here only to be checked, while errors can still name the whole path of a file.
    new ChartMapper(
        instances.stream().filter(i -> Grammar.MAPPINGS.contains(i.status())).toList(),
        types,
        config);

    ImageWriter out = new ImageWriter();
    out.number(overlays.size());
    transcript.write(out);
    types.write(out);
    out.bytes(signs.toBytes());
    return out.toBytes();
  }

  /** All instances but the entries. Those without a status count only if a setting names them. */
  private static List<Instance> instances(Config config, Definitions all, Expander expander) {
    Map<String, Config.Value> roots = new LinkedHashMap<>();
    for (String key : List.of("parsing-roots", "generation-roots", "non-idiom-root")) {
      config.values(key).forEach(name -> roots.put(name.text().toLowerCase(Locale.ROOT), name));
    }
    List<Instance> instances = new ArrayList<>();
    for (Definition each : all.instances()) {
      if (each.status().isEmpty()
          ? roots.remove(each.key()) != null
          : !ENTRIES.contains(each.status())) {
        instances.add(
            new Instance(
                each.name(), each.status(), each.file(), each.line(), expander.expand(each)));
      }
    }
    if (!roots.isEmpty()) {
      Config.Value missing = roots.values().iterator().next();
      throw missing.fault("the root " + missing.text() + " is not defined");
    }
    return instances;
  }

  private static void writeSpelling(Definitions all, Companions companions, ImageWriter out) {
    Map<String, String> affixes = new LinkedHashMap<>();
    for (Definition each : all.instances()) {
      String affix = each.affix();
      if (affix != null) {
        affixes.put(each.key(), affix);
        try {
          new Spelling(all.letterSets(), Map.of(each.key(), affix), "");
        } catch (SourceException e) {
          throw each.fault(String.valueOf(e.getMessage()));
        }
      }
    }
    String irregular = companions.irregularForms();
    new Spelling(all.letterSets(), affixes, irregular);
    out.texts(all.letterSets());
    out.texts(affixes.keySet());
    out.texts(affixes.values());
    out.text(irregular);
  }

  /**
   * The grammar's quick-check paths, from code or from an instance whose strings rank the paths
   * below ARGS.
   */
  private static List<List<String>> quickCheckPaths(
      Config config, Definitions all, Companions companions) {
    List<List<String>> paths = new ArrayList<>(companions.quickCheckPaths());
    Map<Integer, List<String>> ranked = new TreeMap<>();
    for (Definition each : all.instances()) {
      if (each.name().equalsIgnoreCase(config.word("quickcheck-instance", ""))) {
        collectRanked(each.parts().get(0).terms(), List.of(), ranked);
      }
    }
    paths.addAll(ranked.values());
    return paths;
  }

  private static void collectRanked(
      List<Term> terms, List<String> path, Map<Integer, List<String>> ranked) {
    for (Term term : terms) {
      if (term instanceof Term.Feature feature) {
        List<String> longer = Stream.concat(path.stream(), feature.path().stream()).toList();
        collectRanked(feature.value(), longer, ranked);
      } else if (term instanceof Term.Text rank
          && rank.value().matches("\\d{1,5}")
          && !path.isEmpty()) {
        ranked.put(Integer.valueOf(rank.value()), path.subList(1, path.size()));
      }
    }
  }
}
