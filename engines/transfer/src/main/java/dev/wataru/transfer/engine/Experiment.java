package dev.wataru.transfer.engine;

import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Settings;
import dev.wataru.transfer.LearnedRule;
import dev.wataru.transfer.learn.Learner;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Learns rules in several ways from one recipe, whose grammars are compiled and whose bitext is
 * parsed once.
 */
public final class Experiment {
  private final Settings settings;
  private final Learning learning;
  private final Opened<Learner> learner;

  /** Compiles the recipe's grammars. No model of triples is trained. */
  public Experiment(EngineProvider.Build build) throws IOException {
    settings = build.settings();
    learning = new MrsEngineProvider().compile(build);
    learner = new Opened<>(() -> learning.learner(mrs -> {}));
  }

  /** The engine, which takes any {@link #rules} of this experiment. */
  public Engine engine() {
    return learning.engine();
  }

  /**
   * The written rules with some learned ones.
   *
   * @param methods as in {@code learn.methods}; none for the written rules alone
   * @param configuration as in {@code learn.configuration}
   */
  public Rules rules(List<String> methods, String configuration) throws IOException {
    Map<String, List<String>> values = new HashMap<>(settings.values());
    values.put("learn.methods", methods);
    values.put("learn.configuration", List.of(configuration));
    Map<String, List<LearnedRule>> learned =
        methods.isEmpty()
            ? Map.of()
            : learner.get().rules(new MrsSettings(new Settings(values)).learning());
    return new Rules(
        learning.storeWith(learned), learned.values().stream().mapToInt(List::size).sum());
  }

  /**
   * Gives the written rules and some more, which go to {@code learn.before}, with their anchors.
   */
  public void forEachRule(List<LearnedRule> more, BiConsumer<String, byte[]> action) {
    learning
        .with(Map.of(settings.required("learn.before"), more))
        .forEach(set -> set.forEach(action));
  }

  /** All rules, and how many of them were learned. */
  public record Rules(RuleStore store, int learned) {}
}
