package dev.wataru.packs;

import dev.wataru.api.Correctable;
import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Rule;
import dev.wataru.api.Correction.Term;
import dev.wataru.api.Corrections;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.packs.internal.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A change to the corrections of one direction of a pack version. Each is checked as it is made,
 * and {@link #finish} gives the next version: the same layers, and one more.
 */
public final class Revision {
  /** Every layer is searched for every word, so beyond this many the newest are merged. */
  private static final int MAX_LAYERS = 12;

  private final Pack pack;
  private final Direction direction;
  private final CorrectionLayers current;
  private final Consumer<String> warnings;
  private final Map<String, StoredCorrection> changes = new TreeMap<>();

  /** What became of one correction. */
  public enum Outcome {
    ADDED,
    REPLACED,
    UNCHANGED
  }

  public Revision(Pack pack, Direction direction, Consumer<String> warnings) {
    this.pack = pack;
    this.direction = direction;
    this.current = pack.corrections(direction.label());
    this.warnings = warnings;
  }

  /**
   * A new build with the corrections of an earlier version, for the directions that it still has.
   *
   * @throws SourceException if one of them no longer fits
   */
  static Pack carry(Pack earlier, Pack build, Consumer<String> warnings) {
    Set<Layer> kept = new HashSet<>();
    for (Direction direction : build.spec().directions()) {
      new Revision(build, direction, warnings).checked(earlier.corrections(direction).toList());
      kept.addAll(earlier.manifest().corrections(direction.label()));
    }
    Map<Layer, Path> carried = new LinkedHashMap<>();
    earlier.manifest().layers().stream()
        .filter(kept::contains)
        .forEach(layer -> carried.put(layer, earlier.file(layer)));
    List<Layer> layers = new ArrayList<>(build.manifest().layers());
    layers.addAll(carried.keySet());
    return carried.isEmpty() ? build : build.revised(Manifest.of(build.spec(), layers), carried);
  }

  Direction direction() {
    return direction;
  }

  /** Divides a file of transfer rules, in the notation of the direction's engine. */
  List<Rule> readRules(String file, String text) {
    return engine().readRules(file, text);
  }

  private Correctable engine() {
    return direction.engines().stream()
        .map(spec -> pack.plain(direction.label(), spec))
        .flatMap(engine -> engine instanceof Correctable able ? Stream.of(able) : Stream.empty())
        .findFirst()
        .orElseThrow(
            () ->
                new PackException(
                    "no engine of the pack " + pack.spec().name() + " takes terms or rules"));
  }

  /**
   * Adds corrections, each in place of any for the same term, sentence or rule name. Rules apply
   * before those that were added earlier.
   *
   * @return how many had each outcome
   * @throws SourceException if any is broken; then none is added
   */
  public Map<Outcome, Integer> add(List<Correction> corrections) {
    Map<String, Correction> distinct = new LinkedHashMap<>();
    for (Correction correction : checked(corrections)) {
      Correction first = distinct.putIfAbsent(StoredCorrection.anchor(correction), correction);
      if (first != null && !isSame(first, correction)) {
        warnings.accept(
            correction.origin() + ": left out, since " + first.origin() + " says otherwise");
      }
    }
    List<Rule> rules = rules(distinct.values());
    List<Rule> old = current.rules();
    checkRuleCount(rules, old);
    // The order of rules matters too, so one that changes moves all of them.
    boolean sameRules =
        Collections.indexOfSubList(
                old.stream().map(Rule::text).toList(), rules.stream().map(Rule::text).toList())
            >= 0;
    int rank =
        current.liveUnder(StoredCorrection.RULE).mapToInt(StoredCorrection::rank).min().orElse(0)
            - rules.size();
    Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
    for (Map.Entry<String, Correction> entry : distinct.entrySet()) {
      Correction next = entry.getValue();
      Outcome outcome =
          current
              .live(entry.getKey())
              .map(stored -> next instanceof Rule ? sameRules : isSame(stored.correction(), next))
              .map(same -> same ? Outcome.UNCHANGED : Outcome.REPLACED)
              .orElse(Outcome.ADDED);
      outcomes.merge(outcome, 1, Integer::sum);
      if (outcome != Outcome.UNCHANGED) {
        changes.put(
            entry.getKey(), new StoredCorrection(next, false, next instanceof Rule ? rank++ : 0));
      }
    }
    return outcomes;
  }

  /** Such as {@code 2 added, 1 unchanged}. */
  public static String describe(Map<Outcome, Integer> outcomes) {
    return outcomes.entrySet().stream()
        .map(outcome -> outcome.getValue() + " " + outcome.getKey().name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "));
  }

  private static void checkRuleCount(List<Rule> rules, List<Rule> old) {
    long count =
        Stream.concat(rules.stream(), old.stream())
            .map(StoredCorrection::anchor)
            .distinct()
            .count();
    if (count > Corrections.MAX_RULES) {
      throw new PackException(
          "a pack takes at most %d added rules, and this would make %d; build the rest into it"
              .formatted(Corrections.MAX_RULES, count));
    }
  }

  private static boolean isSame(Correction one, Correction other) {
    return StoredCorrection.content(one).equals(StoredCorrection.content(other));
  }

  private static List<Rule> rules(Collection<Correction> corrections) {
    return corrections.stream().filter(Rule.class::isInstance).map(Rule.class::cast).toList();
  }

  private List<Correction> checked(List<Correction> corrections) {
    List<Correction> checked = new ArrayList<>();
    Faults faults = new Faults();
    Correctable engine = null;
    for (Correction correction : corrections) {
      if (correction instanceof Term term) {
        Correctable checker = engine == null ? engine() : engine;
        engine = checker;
        faults.watch(() -> checked.add(checker.check(term)));
      } else {
        checked.add(correction);
      }
    }
    faults.refuseIfAny();
    List<Rule> rules = rules(corrections);
    if (!rules.isEmpty()) {
      checkRuleCount(rules, List.of());
      engine().check(rules, warnings);
    }
    return checked;
  }

  /**
   * Removes the corrections that are called so, or came from such a file.
   *
   * @return how many
   * @throws PackException if some name stands for none
   */
  public int remove(List<String> names) {
    int before = changes.size();
    for (String name : names) {
      List<Correction> found =
          Stream.concat(
                  current.anchors(StoredCorrection.termPrefix(Term.key(name))),
                  Stream.of(
                      StoredCorrection.sentenceAnchor(name),
                      StoredCorrection.ruleAnchor(name),
                      StoredCorrection.blockAnchor(name)))
              .flatMap(anchor -> current.live(anchor).stream())
              .map(StoredCorrection::correction)
              .toList();
      if (found.isEmpty()) {
        String file = name.substring(name.lastIndexOf('/') + 1);
        found =
            current.all().filter(correction -> correction.origin().file().equals(file)).toList();
      }
      if (found.isEmpty()) {
        throw new PackException(
            "no correction is called " + name + " or came from it; see `wataru rules list`");
      }
      found.forEach(
          gone -> changes.put(StoredCorrection.anchor(gone), new StoredCorrection(gone, true, 0)));
    }
    return changes.size() - before;
  }

  /**
   * The version with these changes; the same one if there are none.
   *
   * @param folder takes the new layer, and must last as long as the version is used
   */
  public Pack finish(Path folder) throws IOException {
    if (changes.isEmpty()) {
      return pack;
    }
    List<Layer> old = pack.manifest().corrections(direction.label());
    List<Layer> merged = old.subList(old.size() - mergedCount(old), old.size());
    CorrectionLayers absorbed = new CorrectionLayers(merged.stream().map(pack::file).toList());
    RuleFile.Writer writer = new RuleFile.Writer();
    BiConsumer<String, StoredCorrection> keep =
        (anchor, stored) -> {
          if (!stored.removed() || merged.size() < old.size()) {
            writer.add(anchor, stored.encode());
          }
        };
    changes.forEach(keep);
    absorbed
        .anchors("")
        .filter(anchor -> !changes.containsKey(anchor))
        .forEach(anchor -> keep.accept(anchor, absorbed.latest(anchor).orElseThrow()));
    Path part = Files.createTempFile(Files.createDirectories(folder), "corrections", "");
    writer.write(part);
    Layer layer =
        new Layer(
            direction.label(),
            CorrectionLayers.ENGINE,
            Layer.Kind.FILE,
            "change",
            Sha256.of(part),
            Files.size(part));
    List<Layer> layers = new ArrayList<>(pack.manifest().layers());
    // An earlier copy of the same layer would be hidden by this one.
    layers.removeIf(other -> other.equals(layer));
    merged.forEach(other -> layers.removeIf(other::equals));
    layers.add(layer);
    return pack.revised(Manifest.of(pack.spec(), layers), Map.of(layer, part));
  }

  /** How many of the newest layers the new one absorbs. One much larger than they are stays. */
  private static int mergedCount(List<Layer> layers) {
    if (layers.size() < MAX_LAYERS) {
      return 0;
    }
    int first = layers.size() - 1;
    long size = layers.get(first).size();
    while (first > 0 && layers.get(first - 1).size() <= 4 * size) {
      first--;
      size += layers.get(first).size();
    }
    return layers.size() - first;
  }
}
