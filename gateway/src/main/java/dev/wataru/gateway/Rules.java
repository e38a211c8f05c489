package dev.wataru.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.api.Correction;
import dev.wataru.packs.CorrectionFile;
import dev.wataru.packs.Pack;
import dev.wataru.packs.Revision;
import dev.wataru.schemas.Document;
import dev.wataru.serdes.PlainJson;
import dev.wataru.topology.stages.DirectTranslator;
import dev.wataru.topology.stages.Packs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;

/** Lists, tries and publishes corrections. */
final class Rules {
  /** Stands for the file of a correction that came over HTTP. */
  private static final String ORIGIN = "http";

  private static final int MOST_LISTED = 1_000;

  private final Backend backend;

  /** A request's change to the active version. Its new layer lasts until it is closed. */
  private final class Draft implements AutoCloseable {
    final Packs.Choice base;
    final ObjectNode out = Reply.object();
    private final Revision revision;
    private final List<Path> folders = new ArrayList<>();

    Draft(Fields fields) {
      base = backend.choose(fields);
      Consumer<String> warnings = out.putArray("warnings")::add;
      revision = new Revision(base.pack(), base.direction(), warnings);
      List<Correction> added = new ArrayList<>();
      int line = 0;
      for (Fields item : fields.objects("add")) {
        added.addAll(read(item, new Correction.Origin(ORIGIN, ++line), warnings));
      }
      List<String> removed = fields.texts("remove");
      if (added.isEmpty() && removed.isEmpty()) {
        throw Fields.missing("add or remove");
      }
      var summary = new StringJoiner(", ");
      if (!removed.isEmpty()) {
        summary.add(revision.remove(removed) + " removed");
      }
      if (!added.isEmpty()) {
        summary.add(Revision.describe(revision.add(added)));
      }
      out.put("summary", summary.toString()).put("pack", base.pack().spec().name());
      out.put("previous", base.pack().version());
    }

    private List<Correction> read(
        Fields item, Correction.Origin origin, Consumer<String> warnings) {
      item.required("kind");
      return switch (item.choice("kind", "term", "sentence", "block", "file")) {
        case "term" ->
            List.of(
                CorrectionFile.term(
                    item.required("source"),
                    item.required("target"),
                    Objects.requireNonNullElse(item.optional("pos"), ""),
                    origin));
        case "sentence" ->
            List.of(
                CorrectionFile.approved(item.required("source"), item.required("target"), origin));
        case "block" -> List.of(CorrectionFile.block(item.required("name"), origin));
        default -> {
          CorrectionFile.Content content =
              item.optional("as") == null
                  ? null
                  : CorrectionFile.Content.valueOf(
                      item.choice("as", "rules", "glossary", "sentences").toUpperCase(Locale.ROOT));
          yield CorrectionFile.read(
              item.required("name"), item.required("text"), content, "as", revision, warnings);
        }
      };
    }

    Pack finish() throws IOException {
      Path folder = Files.createTempDirectory("wataru-draft");
      folders.add(folder);
      Pack next = revision.finish(folder);
      out.put("version", next.version());
      return next;
    }

    @Override
    public void close() throws IOException {
      for (Path folder : folders) {
        Utils.delete(folder.toFile());
      }
    }
  }

  Rules(Backend backend) {
    this.backend = backend;
  }

  Reply list(Call call) {
    Fields fields = call.fields();
    Packs.Choice choice = backend.choose(fields);
    String wanted = Objects.requireNonNullElse(fields.optional("q"), "").toLowerCase(Locale.ROOT);
    int limit = fields.number("limit", MOST_LISTED, MOST_LISTED);
    List<ObjectNode> found =
        choice
            .pack()
            .corrections(choice.direction())
            .map(Rules::describe)
            .filter(
                each ->
                    each.valueStream()
                        .anyMatch(
                            value -> value.asText().toLowerCase(Locale.ROOT).contains(wanted)))
            .skip(fields.number("offset", 0, Integer.MAX_VALUE))
            .limit(limit + 1L)
            .toList();
    ObjectNode out = Reply.object().put("pack", choice.pack().spec().name());
    out.put("version", choice.pack().version()).put("more", found.size() > limit);
    out.putArray("corrections").addAll(found.stream().limit(limit).toList());
    return Reply.json(out);
  }

  private static ObjectNode describe(Correction correction) {
    ObjectNode out = Reply.object();
    CorrectionFile.describe(correction).forEach(out::put);
    return out;
  }

  /** Translates a text with and without a change, in this process, and publishes nothing. */
  Reply preview(Call call) throws IOException, InterruptedException {
    String text = call.fields().optional("text");
    return backend.locally(
        () -> {
          try (var draft = new Draft(call.fields())) {
            Pack next = draft.finish();
            ArrayNode before = draft.out.putArray("before");
            ArrayNode after = draft.out.putArray("after");
            if (text != null) {
              Document document = Backend.document(call.fields(), text);
              if (Backend.sentences(backend.split(document)) > Backend.TRACED_SENTENCES) {
                throw Refusal.tooLarge(
                    "a preview takes at most " + Backend.TRACED_SENTENCES + " sentences");
              }
              translate(draft.base.pack(), document, before);
              translate(next, document, after);
            }
            return Reply.json(draft.out);
          }
        });
  }

  private static void translate(Pack pack, Document document, ArrayNode answers)
      throws InterruptedException {
    new DirectTranslator(pack, 1)
        .translate(
            List.of(document),
            result ->
                Backend.accepted(result.translation())
                    .getSentences()
                    .forEach(answer -> answers.add(PlainJson.write(answer))));
  }

  /** If another version is activated meanwhile, the change is made again on that. */
  Reply publish(Call call) throws IOException, InterruptedException {
    backend.requireCluster();
    return backend.locally(
        () -> {
          backend.live.catchUp();
          while (true) {
            try (var draft = new Draft(call.fields())) {
              Pack next = draft.finish();
              String base = draft.base.pack().version();
              if (next.version().equals(base) || backend.live.publish(next, base)) {
                return Reply.json(draft.out);
              }
            }
          }
        });
  }
}
