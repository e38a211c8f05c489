package dev.wataru.api;

import dev.wataru.semantics.Mrs;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One parse, transfer hypothesis or realization: the envelope that all engines share.
 *
 * @param path the candidate's rank among its siblings, from 0, after the path of the one it was
 *     made from: {@code [i]} for a parse, {@code [i, j]} for a hypothesis and {@code [i, j, k]} for
 *     a realization
 * @param features named scores
 * @param text the words of a realization
 * @param payload a meaning that is not an MRS, or the {@link Alignment} of a realization
 * @param shortfall why this candidate is only a partial translation; null if it is whole
 * @param steps how this stage made it
 */
public record Candidate(
    String engine,
    List<Integer> path,
    Map<String, Double> features,
    @Nullable Mrs mrs,
    @Nullable String text,
    @Nullable Payload payload,
    @Nullable String shortfall,
    List<Step> steps) {
  /**
   * The feature that counts the users' terms and rules which a candidate follows. Ranking prefers
   * more of them to any score.
   */
  public static final String CORRECTIONS = "corrections";

  public Candidate {
    path = List.copyOf(path);
    features = Collections.unmodifiableMap(new TreeMap<>(features));
    steps = List.copyOf(steps);
  }

  public Candidate withPayload(Payload other) {
    return new Candidate(engine, path, features, mrs, text, other, shortfall, steps);
  }

  /** This candidate with more features, or with other values for some. */
  public Candidate withFeatures(Map<String, Double> more) {
    Map<String, Double> all = new TreeMap<>(features);
    all.putAll(more);
    return new Candidate(engine, path, all, mrs, text, payload, shortfall, steps);
  }

  /** Bytes, with the name of their format. */
  public record Payload(String type, ByteBuffer data) {}

  /**
   * One line of an explanation.
   *
   * @param kind such as {@code derivation}, {@code rule} or {@code repair}
   * @param nodes the positions of the parse's predications that it worked on
   * @param facts such as its {@code origin}; a name may come several times
   */
  public record Step(
      String kind, String name, String detail, List<Integer> nodes, List<Fact> facts) {
    public Step(String kind, String name, String detail) {
      this(kind, name, detail, List.of(), List.of());
    }
  }

  /** Something that is known of a step. */
  public record Fact(String name, String value) {}
}
