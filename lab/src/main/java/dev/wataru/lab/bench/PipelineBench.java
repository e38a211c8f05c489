package dev.wataru.lab.bench;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.FanOut;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.packs.Pack;
import dev.wataru.packs.PackSpec;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.codec.SimpleMrs;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Times a pack beside a chain of three ACE processes that stops at its first realization.
 *
 * <p>ACE cannot run a pack's rules, which rely on the LOGON dialect, so it transfers with JaEn's
 * core rules. Those leave little to generate. So a second chain does the same parsing and transfer,
 * and then generates from the hypotheses of the pack.
 */
public final class PipelineBench {
  /** The name of the engine that is measured. */
  public static final String ENGINE = "mrs";

  private static final FanOut FAN_OUT = FanOut.DEFAULT;

  private final Pack pack;
  private final Translating translating;

  public PipelineBench(Pack pack, Translating translating) {
    this.pack = pack;
    this.translating = translating;
  }

  /** Runs on the first development sentences, after a warm-up on the next ones. */
  public void run(int count, Setup setup, Ace ace, Report report) throws IOException {
    List<Sample> all = setup.development(Task.JACY_PARSE).limit(2L * count).toList();
    Map<String, String> tokens = new HashMap<>();
    all.forEach(sample -> tokens.put(sample.sentence(), sample.input()));
    List<Sample> plain = all.stream().map(sample -> sample.with(sample.sentence())).toList();
    List<Sample> timed = plain.subList(0, Math.min(count, plain.size()));
    Contender ours =
        sentence ->
            new Contender.Reply(
                translating.translate(List.of(sentence), 1).get(0).stream().toList(), false);
    report.figure(
        "fan-out", "the pack " + describe(pack.spec().fanOut()) + ", ACE " + describe(FAN_OUT));
    report.figure(
        "warm-up", SpeedBench.warmUp(List.of(ours), plain.subList(timed.size(), plain.size())));
    String prefix =
        Config.read(Task.JAEN_TRANSFER.config(setup.data), List.of(), new DiskSource())
            .word("input-relation-prefix", "");
    Map<String, List<String>> hypotheses = new HashMap<>();
    Race race = new Race(timed);
    try (AceProcess parser =
            ace.open(Task.JACY_PARSE, FAN_OUT.parses(), setup.modelFolder(Task.JACY_PARSE), "-T");
        AceProcess transfer = ace.open(Task.JAEN_TRANSFER, FAN_OUT.transfers(), null);
        AceProcess generator =
            ace.open(
                Task.ERG_GENERATE,
                FAN_OUT.realizations(),
                setup.modelFolder(Task.ERG_GENERATE),
                "--disable-subsumption-test")) {
      Contender analysis =
          sentence -> {
            Contender.Reply reply =
                analyse(tokens.getOrDefault(sentence, ""), parser, transfer, prefix);
            hypotheses.put(sentence, reply.results());
            return reply;
          };
      List<Race.Run> runs =
          race.run(
              List.of(
                  ours,
                  timedBy(analysis, () -> parser.cpu().plus(transfer.cpu())),
                  timedBy(
                      sentence -> first(hypotheses.getOrDefault(sentence, List.of()), generator),
                      generator::cpu),
                  timedBy(sentence -> first(hypotheses(sentence), generator), generator::cpu)),
              report.step(timed.size(), "sentences"));
      Race.Run own = runs.get(2).after(runs.get(1));
      Race.Run lent = runs.get(3).after(runs.get(1));
      List<List<String>> table = new ArrayList<>(race.headings());
      table.add(race.row("ACE, JaEn's hypotheses", own, own));
      table.add(race.row("the pack beside that", runs.get(0), own));
      table.add(race.row("ACE, the pack's hypotheses", lent, lent));
      table.add(race.row("the pack beside that", runs.get(0), lent));
      report.table(table);
    }
  }

  private static String describe(FanOut fanOut) {
    return fanOut.parses() + " x " + fanOut.transfers() + " x " + fanOut.realizations();
  }

  private static Contender timedBy(Contender work, Supplier<Duration> clock) {
    return new Contender() {
      @Override
      public Reply reply(String input) throws IOException {
        return work.reply(input);
      }

      @Override
      public Duration cpu() {
        return clock.get();
      }
    };
  }

  /** The different transfers of a sentence's parses in which no predicate is left untranslated. */
  private static Contender.Reply analyse(
      String tokens, Contender parser, Contender transfer, String prefix) throws IOException {
    Set<String> hypotheses = new LinkedHashSet<>();
    for (String mrs : new LinkedHashSet<>(parser.reply(tokens).results())) {
      transfer.reply(mrs).results().stream()
          .limit(FAN_OUT.transfers())
          .filter(result -> prefix.isEmpty() || !result.contains(prefix))
          .forEach(hypotheses::add);
    }
    return new Contender.Reply(List.copyOf(hypotheses), false);
  }

  private static Contender.Reply first(List<String> hypotheses, Contender generator)
      throws IOException {
    boolean cut = false;
    for (String mrs : hypotheses) {
      Contender.Reply reply = generator.reply(mrs);
      if (reply.answered()) {
        return reply;
      }
      cut |= reply.cut();
    }
    return new Contender.Reply(List.of(), cut);
  }

  /** The whole hypotheses of the pack for a sentence. */
  private List<String> hypotheses(String sentence) {
    Pack.Member member =
        pack.engines(null, null).stream()
            .filter(each -> each.name().equals(ENGINE))
            .findFirst()
            .orElseThrow();
    FanOut fanOut = pack.spec().fanOut();
    PackSpec.Budgets budgets = pack.spec().budgets();
    List<Candidate> parses =
        all(member.engine().parse(sentence, fanOut, Budget.of(budgets.parse(), budgets.clock())));
    return all(
            member
                .engine()
                .transfer(
                    parses, member.rules(), fanOut, Budget.of(budgets.transfer(), budgets.clock())))
        .stream()
        .filter(each -> each.shortfall() == null)
        .map(each -> SimpleMrs.writeAce(Objects.requireNonNull(each.mrs())))
        .toList();
  }

  private static List<Candidate> all(Candidates candidates) {
    List<Candidate> all = new ArrayList<>();
    try {
      Stream.generate(candidates::next).takeWhile(Objects::nonNull).forEach(all::add);
    } catch (BudgetExceededException spent) {
      // Those that were given stand.
    }
    return all;
  }
}
