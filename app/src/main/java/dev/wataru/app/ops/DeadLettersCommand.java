package dev.wataru.app.ops;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.schemas.DeadLetter;
import dev.wataru.topology.DeadLetters;
import java.io.PrintWriter;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code wataru dead-letters}. */
@Command(
    name = "dead-letters",
    description = "List, replay or skip the records that could not be decoded.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DeadLettersCommand.Listing.class,
      DeadLettersCommand.Replay.class,
      DeadLettersCommand.Skip.class
    })
public final class DeadLettersCommand {
  private DeadLettersCommand() {}

  enum Format {
    text,
    jsonl
  }

  @Command(name = "list", description = "List the letters that wait.", sortOptions = false)
  static final class Listing extends ClusterCommand {
    @Option(names = "--all", description = "Also those that were replayed or skipped.")
    private boolean all;

    @Option(
        names = "--format",
        paramLabel = "FORMAT",
        description = "text (the default), or jsonl, which has each key and value in Base64.")
    private Format format = Format.text;

    @Override
    void run(PrintWriter out) {
      new DeadLetters(options.channels())
          .list(all, entry -> out.println(format == Format.text ? text(entry) : json(entry)));
    }

    private static String text(DeadLetters.Entry entry) {
      // A reason may quote the record, which must not steer the terminal.
      return String.join(
          "  ",
          Instant.ofEpochMilli(entry.record().timestamp()).toString(),
          place(entry.letter()),
          entry.letter().getReason().replaceAll("\\p{Cc}", " "));
    }

    private static ObjectNode json(DeadLetters.Entry entry) {
      DeadLetter letter = entry.letter();
      return JsonNodeFactory.instance
          .objectNode()
          .put("time", Instant.ofEpochMilli(entry.record().timestamp()).toString())
          .put("topic", letter.getTopic())
          .put("partition", letter.getPartition())
          .put("offset", letter.getOffset())
          .put("stage", letter.getStage().name())
          .put("reason", letter.getReason())
          .put("truncated", letter.getTruncated())
          .put("key", entry.record().key())
          .put("value", entry.value());
    }
  }

  @Command(
      name = "replay",
      description = "Write each waiting letter back to its topic, once.",
      sortOptions = false)
  static final class Replay extends ClusterCommand {
    @Override
    void run(PrintWriter out) {
      var letters = new DeadLetters(options.channels());
      letters.settle(
          true,
          letter ->
              out.println(
                  letters.canReplay(letter)
                      ? "replayed " + place(letter)
                      : "skipped " + place(letter) + ", which was not kept whole"));
    }
  }

  @Command(
      name = "skip",
      description = "Take the waiting letters off the list without replaying them.",
      sortOptions = false)
  static final class Skip extends ClusterCommand {
    @Override
    void run(PrintWriter out) {
      new DeadLetters(options.channels())
          .settle(false, letter -> out.println("skipped " + place(letter)));
    }
  }

  private static String place(DeadLetter letter) {
    return letter.getTopic() + "-" + letter.getPartition() + "@" + letter.getOffset();
  }
}
