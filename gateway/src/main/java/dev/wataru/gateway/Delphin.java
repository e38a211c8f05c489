package dev.wataru.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.FanOut;
import dev.wataru.packs.Pack;
import dev.wataru.packs.PackSpec;
import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.Codec;
import dev.wataru.semantics.codec.Codecs;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.text.Characters;
import dev.wataru.topology.stages.Packs;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The DELPH-IN web API (the wiki's page ErgApi, and PyDelphin's {@code delphin.web}). Each route is
 * one stage of a pack's {@code mrs} engine, run in this process.
 */
final class Delphin {
  private static final String ENGINE = "mrs";
  private static final int MOST_RESULTS = 100;
  private static final int MRS_CHARS = 50_000;

  /** For each view of a result, its codecs by the names that the API gives them. */
  private static final Map<String, Map<String, Codec<?>>> VIEWS =
      Map.of(
          "mrs", Map.of("json", Codecs.MRS_JSON, "simple", Codecs.SIMPLEMRS),
          "dmrs", Map.of("json", Codecs.DMRS_JSON, "simple", Codecs.SIMPLEDMRS),
          "eds", Map.of("json", Codecs.EDS_JSON, "native", Codecs.EDS, "amr", Codecs.EDS_PENMAN));

  private final Backend backend;
  private final Duration timeCap;

  private interface Search {
    Candidates start(Pack.Member member, FanOut fanOut, Budget budget);
  }

  Delphin(Backend backend, Duration timeCap) {
    this.backend = backend;
    this.timeCap = timeCap;
  }

  Reply parse(Call call) throws IOException, InterruptedException {
    String sentence = Characters.clean(call.fields().required("input"));
    int limit = backend.choose(call.fields()).pack().spec().sentenceLimit();
    if (sentence.codePointCount(0, sentence.length()) > limit) {
      throw Refusal.tooLarge("the input is over the limit of " + limit + " characters");
    }
    return answer(
        call.fields(),
        null,
        PackSpec.Budgets::parse,
        (member, fanOut, budget) -> member.engine().parse(sentence, fanOut, budget));
  }

  Reply transfer(Call call) throws IOException, InterruptedException {
    List<Candidate> parse = given(meaning(call), List.of(0));
    return answer(
        call.fields(),
        null,
        PackSpec.Budgets::transfer,
        (member, fanOut, budget) ->
            member.engine().transfer(parse, member.rules(), fanOut, budget));
  }

  Reply generate(Call call) throws IOException, InterruptedException {
    Mrs mrs = meaning(call);
    return answer(
        call.fields(),
        mrs,
        PackSpec.Budgets::realize,
        (member, fanOut, budget) ->
            member.engine().realize(given(mrs, List.of(0, 0)), fanOut, budget));
  }

  private static Mrs meaning(Call call) {
    String input = call.fields().required("input");
    if (input.length() > MRS_CHARS) {
      throw Refusal.tooLarge("the input is over the limit of " + MRS_CHARS + " characters");
    }
    return SimpleMrs.read(input, "input", 1);
  }

  private static List<Candidate> given(Mrs mrs, List<Integer> path) {
    return List.of(new Candidate(ENGINE, path, Map.of(), mrs, null, null, null, List.of()));
  }

  private Reply answer(
      Fields fields, @Nullable Mrs input, ToLongFunction<PackSpec.Budgets> units, Search search)
      throws IOException, InterruptedException {
    int most = Math.max(1, fields.number("results", 1, MOST_RESULTS));
    VIEWS.forEach((view, codecs) -> form(fields, view, List.copyOf(codecs.keySet())));
    String derivation = form(fields, Derivation.STEP, List.of("json", "udf"));
    Packs.Choice choice = backend.choose(fields);
    PackSpec.Budgets budgets = choice.pack().spec().budgets();
    ObjectNode out = Reply.object().put("input", fields.required("input"));
    List<Candidate> found =
        backend.locally(
            () -> {
              Pack.Member member = member(choice);
              Duration cap = Collections.min(List.of(timeCap, budgets.clock()));
              return draw(search, member, most, Budget.of(units.applyAsLong(budgets), cap), out);
            });
    ArrayNode results = out.put("readings", found.size()).putArray("results");
    for (Candidate candidate : found) {
      ObjectNode result = results.addObject().put("result-id", results.size() - 1);
      if (candidate.text() != null) {
        result.put("surface", candidate.text());
      }
      candidate.steps().stream()
          .filter(step -> derivation != null && step.kind().equals(Derivation.STEP))
          .flatMap(step -> Derivation.read(step.name(), step.detail()).stream())
          .map(tree -> "udf".equals(derivation) ? tree.textNode(Derivation.udf(tree)) : tree)
          .forEach(tree -> result.set(Derivation.STEP, tree));
      views(fields, Objects.requireNonNull(input == null ? candidate.mrs() : input), result);
    }
    return Reply.json(out);
  }

  private static Pack.Member member(Packs.Choice choice) {
    return choice.pack().engines(choice.direction().from(), choice.direction().to()).stream()
        .filter(member -> member.name().equals(ENGINE))
        .findFirst()
        .orElseThrow(() -> Refusal.malformed("the pack has no " + ENGINE + " engine"));
  }

  /** Only whole results count. Why there is none, or no more, is noted as the {@code error}. */
  private static List<Candidate> draw(
      Search search, Pack.Member member, int most, Budget budget, ObjectNode notes) {
    List<Candidate> found = new ArrayList<>();
    try {
      Candidates candidates = search.start(member, new FanOut(most, most, most), budget);
      Candidate next = candidates.next();
      while (next != null && next.shortfall() == null) {
        found.add(next);
        next = found.size() < most ? candidates.next() : null;
      }
      if (found.isEmpty() && next != null) {
        notes.put("error", next.shortfall());
      } else if (found.isEmpty() && !candidates.deadEnds().isEmpty()) {
        notes.put("error", candidates.deadEnds().get(0).reason());
      }
    } catch (BudgetExceededException e) {
      notes.put("error", e.getMessage());
    }
    return found;
  }

  /** The form in which a view is wanted, or null. PyDelphin's server also takes truth values. */
  private static @Nullable String form(Fields fields, String view, List<String> forms) {
    String form =
        Objects.requireNonNullElse(fields.optional(view), "null").toLowerCase(Locale.ROOT);
    if (form.matches("null|false|no|0")) {
      return null;
    } else if (form.matches("true|yes|1")) {
      return "json";
    } else if (!forms.contains(form)) {
      throw Refusal.malformed(
          "the parameter " + view + " must be null or one of " + forms.stream().sorted().toList());
    }
    return form;
  }

  private static void views(Fields fields, Mrs mrs, ObjectNode result) {
    boolean bare = "null".equals(fields.optional("properties"));
    VIEWS.forEach(
        (view, codecs) -> {
          String form = form(fields, view, List.copyOf(codecs.keySet()));
          if (form != null) {
            String text = write(Objects.requireNonNull(codecs.get(form)), mrs, bare);
            result.set(
                view,
                form.equals("json")
                    ? result.rawValueNode(new RawValue(text))
                    : result.textNode(text));
          }
        });
  }

  private static <T extends Meaning> String write(Codec<T> codec, Mrs mrs, boolean bare) {
    try {
      T meaning = mrs.as(codec.type());
      return codec.write(bare ? meaning.withoutProperties().as(codec.type()) : meaning, false);
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed(
          "a result cannot be written as " + codec.name() + ": " + e.getMessage());
    }
  }
}
