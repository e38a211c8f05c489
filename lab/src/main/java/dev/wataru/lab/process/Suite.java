package dev.wataru.lab.process;

import dev.wataru.semantics.tsdb.Profile;
import dev.wataru.semantics.tsdb.Schema;
import dev.wataru.semantics.tsdb.TableWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of a test suite, and the inputs that a run takes from them. */
public final class Suite {
  /** The tables that a run fills. */
  static final List<String> FILLED = List.of("run", "parse", "result");

  /** The tables in which people have judged a run's results. */
  static final List<String> JUDGED = List.of("tree", "decision", "preference");

  /** The other tables that speak of one run. */
  static final List<String> DERIVED = List.of("rule", "edge", "update", "fold", "score");

  /** The standard columns of the tables that a run needs; # marks an integer, ! a key, / a date. */
  private static final Schema STANDARD =
      schema(
          """
          item: i-id! i-origin i-register i-format i-difficulty# i-category i-input i-tokens i-gloss
            i-translation i-wf# i-length# i-comment i-author i-date/
          run: run-id! run-comment platform protocol# tsdb application environment grammar avms#
            sorts# templates# lexicon# lrules# rules# user host os start/ end/ items# status
          parse: parse-id! run-id! i-id! ninputs# p-input ntokens# p-tokens readings# first# total#
            tcpu# tgc# treal# words# l-stasks# p-ctasks# p-ftasks# p-etasks# p-stasks# aedges#
            pedges# raedges# rpedges# tedges# eedges# ledges# sedges# redges# unifications# copies#
            conses# symbols# others# gcs# i-load# a-load# date/ error comment
          result: parse-id! result-id# time# r-ctasks# r-ftasks# r-etasks# r-stasks# size# r-aedges#
            r-pedges# derivation surface tree mrs flags
          """);

  private final @Nullable Profile profile;
  private final List<Input> inputs;

  /** A sentence, a lattice or an MRS, with the id of its item. */
  public record Input(String id, String text) {}

  private Suite(@Nullable Profile profile, List<Input> inputs) {
    this.profile = profile;
    this.inputs = List.copyOf(inputs);
  }

  private static Schema schema(String brief) {
    return Schema.read(
        brief
            .replaceAll("\\s+", "\n")
            .replace("!", "# :key")
            .replace("#", " :integer")
            .replace("/", " :date")
            .replaceAll("(?m)^[\\w-]+$", "$0 :string"));
  }

  /** An item for each line that is not blank, with the line's number as its id. */
  public static Suite ofLines(List<String> lines) {
    return new Suite(
        null,
        IntStream.range(0, lines.size())
            .filter(line -> !lines.get(line).isBlank())
            .mapToObj(line -> new Input(Integer.toString(line + 1), lines.get(line).strip()))
            .toList());
  }

  /** The sentences of a profile; with {@code tokens}, its lattices where it has them. */
  public static Suite ofItems(Profile profile, boolean tokens) {
    boolean lattices = tokens && profile.schema().names("item").contains("i-tokens");
    List<Input> inputs = new ArrayList<>();
    profile.scan(
        "item",
        List.of("i-id", "i-input", lattices ? "i-tokens" : "i-input"),
        row -> inputs.add(new Input(row.get(0), row.get(row.get(2).isEmpty() ? 1 : 2))));
    return new Suite(profile, inputs);
  }

  /** The MRS of each item's preferred or else first result; with {@code all}, of every result. */
  public static Suite ofResults(Profile profile, boolean all) {
    List<Input> inputs = new ArrayList<>();
    for (Item<String> item : Item.read(profile, Run.Result::mrs).values()) {
      String gold = item.gold();
      (gold == null || all ? item.results().stream() : Stream.of(gold))
          .filter(mrs -> !mrs.isEmpty())
          .limit(all ? Long.MAX_VALUE : 1)
          .forEach(mrs -> inputs.add(new Input(item.id(), mrs)));
    }
    return new Suite(profile, inputs);
  }

  public List<Input> inputs() {
    return inputs;
  }

  /** What is to be processed: a line of a file without its mark of ill-formedness. */
  public String text(Input input) {
    return profile == null && isStarred(input) ? input.text.substring(1) : input.text;
  }

  private static boolean isStarred(Input input) {
    return input.text.startsWith("*");
  }

  /** The schema of a run: the suite's own, with the tables added that it lacks. */
  Schema schema() {
    Schema schema = profile == null ? STANDARD : profile.schema();
    for (String table : FILLED) {
      schema = schema.columns(table).isEmpty() ? schema.with(table, STANDARD) : schema;
    }
    return schema;
  }

  /** Writes the tables that describe the items, and not a run, into a folder. */
  void copyTo(Path folder) throws IOException {
    if (profile == null) {
      try (TableWriter items = new TableWriter(folder, STANDARD, "item")) {
        for (Input input : inputs) {
          String text = text(input);
          items.add(
              Map.of(
                  "i-id",
                  input.id,
                  "i-input",
                  text,
                  "i-wf",
                  isStarred(input) ? 0 : 1,
                  "i-length",
                  text.split("\\s+").length));
        }
      }
      return;
    }
    for (String table : profile.schema().tables()) {
      if (!isOfRun(table) && profile.file(table).isPresent()) {
        try (InputStream in = profile.open(table)) {
          Files.copy(in, folder.resolve(table));
        }
      }
    }
  }

  static boolean isOfRun(String table) {
    return FILLED.contains(table) || JUDGED.contains(table) || DERIVED.contains(table);
  }
}
