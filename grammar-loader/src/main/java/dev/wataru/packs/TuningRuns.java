package dev.wataru.packs;

import dev.wataru.api.Assessor;
import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.ModelFile;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs engines on the tuning sentences, and keeps the results for later builds. A kept run is named
 * by all its inputs but the program, so it is used only if its first sentences come out the same.
 */
final class TuningRuns {
  private static final ModelFile FORMAT = new ModelFile("WTUN", 1, "a tuning run");
  private static final int CHECKED_SENTENCES = 10;
  private static final int REPORT_EVERY = 250;

  private final Pack pack;
  private final PackSpec.Direction direction;
  private final List<String> sentences;
  private final Path cache;
  private final Consumer<String> progress;

  TuningRuns(
      Pack pack,
      PackSpec.Direction direction,
      List<String> sentences,
      Path cache,
      Consumer<String> progress) {
    this.pack = pack;
    this.direction = direction;
    this.sentences = sentences;
    this.cache = cache;
    this.progress = progress;
  }

  /** For each sentence, an engine's realizations. */
  List<List<Candidate>> realizations(Pack.Member engine) throws IOException {
    return kept(
        "Translating with " + engine.name(),
        inputs(engine),
        n -> translate(engine, sentences.get(n)));
  }

  /** The same realizations, with the features that an engine's assessor adds. */
  List<List<Candidate>> assessed(
      List<List<Candidate>> realizations, Pack.Member judge, String whose) throws IOException {
    return kept(
        "Assessing the translations of " + whose + " with " + judge.name(),
        inputs(judge) + Sha256.of(bytes(realizations)),
        n -> {
          if (realizations.get(n).isEmpty()) {
            return List.of();
          }
          Assessor assessor = judge.engine().assessor(sentences.get(n), judge.rules());
          return realizations.get(n).stream()
              .map(each -> each.withFeatures(assessor.assess(each)))
              .toList();
        });
  }

  private String inputs(Pack.Member engine) {
    PackSpec.Budgets budgets = pack.spec().budgets();
    return List.of(
            sentences,
            pack.spec().fanOut(),
            List.of(budgets.parse(), budgets.transfer(), budgets.realize()),
            direction.engines().stream().filter(spec -> spec.name().equals(engine.name())).toList(),
            pack.manifest().layers().stream()
                .filter(layer -> layer.direction().equals(direction.label()))
                .filter(layer -> layer.engine().equals(engine.name()))
                .map(Layer::sha256)
                .toList())
        .toString();
  }

  private List<List<Candidate>> kept(String what, String inputs, IntFunction<List<Candidate>> work)
      throws IOException {
    Path file = Files.createDirectories(cache).resolve(Sha256.of(inputs));
    List<List<Candidate>> lists = new ArrayList<>();
    extend(lists, CHECKED_SENTENCES, work);
    List<List<Candidate>> known = read(file);
    if (known.size() == sentences.size() && known.subList(0, lists.size()).equals(lists)) {
      progress.accept(what + ": an earlier build did");
      return known;
    }
    for (int end = REPORT_EVERY; lists.size() < sentences.size(); end += REPORT_EVERY) {
      extend(lists, end, work);
      progress.accept(what + ": " + lists.size() + " of " + sentences.size() + " sentences");
    }
    Path part = Files.createTempFile(cache, "part-", "");
    FORMAT.write(part, ByteBuffer.wrap(bytes(lists)));
    Folders.move(part, file);
    return lists;
  }

  private void extend(List<List<Candidate>> lists, int end, IntFunction<List<Candidate>> work) {
    lists.addAll(
        IntStream.range(lists.size(), Math.min(end, sentences.size()))
            .parallel()
            .mapToObj(work)
            .toList());
  }

  private List<Candidate> translate(Pack.Member member, String sentence) {
    Engine engine = member.engine();
    FanOut fanOut = pack.spec().fanOut();
    PackSpec.Budgets budgets = pack.spec().budgets();
    List<Candidate> parses =
        draw(fanOut.parses(), budgets.parse(), budget -> engine.parse(sentence, fanOut, budget));
    List<Candidate> hypotheses =
        draw(
            parses.size() * fanOut.transfers(),
            budgets.transfer(),
            budget -> engine.transfer(parses, member.rules(), fanOut, budget));
    return draw(
            hypotheses.size() * fanOut.realizations(),
            budgets.realize(),
            budget -> engine.realize(hypotheses, fanOut, budget))
        .stream()
        .map(
            each ->
                lean(
                    each.engine(),
                    each.path(),
                    each.features(),
                    Objects.requireNonNullElse(each.text(), ""),
                    each.shortfall() != null))
        .toList();
  }

  /** A stage's candidates. No clock runs, so every build agrees. */
  private static List<Candidate> draw(int most, long units, Function<Budget, Candidates> stage) {
    List<Candidate> found = new ArrayList<>();
    try {
      if (most > 0) {
        Stream.generate(stage.apply(Budget.unlimited().share(units))::next)
            .limit(most)
            .takeWhile(Objects::nonNull)
            .forEachOrdered(found::add);
      }
    } catch (BudgetExceededException e) {
      return found;
    }
    return found;
  }

  private static Candidate lean(
      String engine,
      List<Integer> path,
      Map<String, Double> features,
      String text,
      boolean partial) {
    return new Candidate(engine, path, features, null, text, null, partial ? "" : null, List.of());
  }

  private static byte[] bytes(List<List<Candidate>> lists) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (List<Candidate> list : lists) {
      out.writeInt(list.size());
      for (Candidate each : list) {
        put(each.engine(), out);
        out.writeInt(each.path().size());
        for (int rank : each.path()) {
          out.writeInt(rank);
        }
        out.writeInt(each.features().size());
        for (Map.Entry<String, Double> feature : each.features().entrySet()) {
          put(feature.getKey(), out);
          out.writeDouble(feature.getValue());
        }
        put(Objects.requireNonNull(each.text()), out);
        out.writeBoolean(each.shortfall() != null);
      }
    }
    return bytes.toByteArray();
  }

  private static void put(String text, DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** A kept run; nothing if there is none, or it is damaged. */
  private static List<List<Candidate>> read(Path file) throws IOException {
    List<List<Candidate>> lists = new ArrayList<>();
    try {
      ByteBuffer in = Files.exists(file) ? FORMAT.map(file) : ByteBuffer.allocate(0);
      while (in.hasRemaining()) {
        lists.add(IntStream.range(0, in.getInt()).mapToObj(n -> candidate(in)).toList());
      }
      return lists;
    } catch (SourceException damaged) {
      return List.of();
    }
  }

  private static Candidate candidate(ByteBuffer in) {
    String engine = text(in);
    List<Integer> path = IntStream.range(0, in.getInt()).mapToObj(n -> in.getInt()).toList();
    Map<String, Double> features = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      features.put(text(in).intern(), in.getDouble());
    }
    return lean(engine, path, features, text(in), in.get() != 0);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
