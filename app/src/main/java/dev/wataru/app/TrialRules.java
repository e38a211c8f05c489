package dev.wataru.app;

import dev.wataru.app.pack.RulesCommand;
import dev.wataru.packs.CorrectionFile;
import dev.wataru.packs.Pack;
import dev.wataru.packs.Revision;
import dev.wataru.topology.stages.Packs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that try corrections for one run, without publishing them. */
final class TrialRules {
  private static final String CONTENT = "--rules-as";

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Try a glossary, approved sentences or transfer rules. May be repeated.")
  private List<String> files = new ArrayList<>();

  @Option(names = CONTENT, paramLabel = "CONTENT", description = RulesCommand.CONTENT_HELP)
  private CorrectionFile.@Nullable Content content;

  boolean isGiven() {
    return !files.isEmpty();
  }

  /** The version that {@code rules add} would make, with its new layer in a folder. */
  Pack apply(Packs.Choice base, Input input, Path folder, Consumer<String> warnings)
      throws IOException {
    var revision = new Revision(base.pack(), base.direction(), warnings);
    revision.add(RulesCommand.read(files, input, content, CONTENT, revision, warnings));
    return revision.finish(folder);
  }
}
