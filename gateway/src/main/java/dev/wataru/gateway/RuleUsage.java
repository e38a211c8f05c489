package dev.wataru.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.StepRecord;
import dev.wataru.schemas.Trace;
import dev.wataru.topology.stages.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which rules made the sentences that this instance has lately explained. A written rule has no
 * training data, so these are its counts and examples.
 */
final class RuleUsage {
  private static final int SENTENCES = 1_000;
  private static final int EXAMPLES = 5;

  /** By source, oldest first. */
  private final Map<String, Use> uses = new LinkedHashMap<>();

  private record Use(String source, String text, Set<String> rules) {}

  synchronized void note(Trace trace) {
    Answer answer = trace.getAnswer();
    Set<String> rules =
        trace.getReports().stream()
            .flatMap(report -> report.getCandidates().stream())
            .filter(candidate -> candidate.getEngine().equals(answer.getEngine()))
            .filter(
                candidate -> Collections.indexOfSubList(answer.getPath(), candidate.getPath()) == 0)
            .flatMap(candidate -> candidate.getSteps().stream())
            .map(StepRecord::getName)
            .collect(Collectors.toSet());
    String source = Limits.brief(answer.getSource());
    uses.remove(source);
    uses.put(source, new Use(source, Limits.brief(answer.getText()), rules));
    if (uses.size() > SENTENCES) {
      uses.remove(uses.keySet().iterator().next());
    }
  }

  synchronized Reply describe(Call call) {
    String name = call.fields().required("name");
    List<Use> own = new ArrayList<>(uses.values());
    own.removeIf(use -> !use.rules.contains(name));
    Collections.reverse(own);
    ObjectNode out = Reply.object().put("count", own.size()).put("sentences", uses.size());
    ArrayNode examples = out.putArray("examples");
    own.stream()
        .limit(EXAMPLES)
        .forEach(use -> examples.addObject().put("source", use.source).put("text", use.text));
    return Reply.json(out);
  }
}
