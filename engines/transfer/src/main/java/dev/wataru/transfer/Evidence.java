package dev.wataru.transfer;

import java.util.List;
import java.util.Locale;

/** What a learned rule rests on. The parts are those of {@link LearnedRule}. */
public record Evidence(
    double weight, String method, int count, int sourceCount, List<String> examples) {
  public Evidence {
    examples = List.copyOf(examples);
  }

  /** Such as {@code lpa, p 0.40, seen 12 of 30 times, as in 17, 204}. */
  public String describe() {
    return String.format(Locale.ROOT, "%s, p %.2f", method, Math.exp(weight))
        + (count == 0 ? "" : ", seen " + count + " of " + sourceCount + " times")
        + (examples.isEmpty() ? "" : ", as in " + String.join(", ", examples).replace("\t", " = "));
  }
}
