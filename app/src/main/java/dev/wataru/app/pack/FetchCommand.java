package dev.wataru.app.pack;

import dev.wataru.packs.Recipe;
import dev.wataru.packs.fetch.Fetcher;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru pack fetch}. */
@Command(
    name = "fetch",
    description = "Download the grammars and corpora that a recipe names into the data folder.")
final class FetchCommand extends Subcommand {
  @Mixin private PackArgument pack = new PackArgument();

  @Option(
      names = "--mirror",
      paramLabel = "URL",
      description = "Use this in place of each repository's scheme and host.")
  private @Nullable URI mirror;

  @Option(
      names = "--downloads",
      paramLabel = "DIR",
      description = "Look for archives here, and keep new ones here.")
  private @Nullable Path downloads;

  @Option(
      names = "--force",
      description = "Fetch again what was fetched before, even if it has been edited.")
  private boolean force;

  @Override
  void run() throws IOException {
    Path data = pack.data();
    if (data == null) {
      throw usage("Name the data folder with --data DIR or WATARU_DATA");
    }
    Recipe recipe = Recipe.read(pack.folder());
    Map<String, Fetcher.Outcome> outcomes =
        new Fetcher(data, new Fetcher.Options(mirror, downloads, force), this::progress)
            .fetch(recipe);
    if (outcomes.isEmpty()) {
      progress("The pack " + recipe.spec().name() + " names nothing to fetch");
    }
    outcomes.forEach((set, outcome) -> print(data.resolve(set) + ": " + describe(outcome)));
  }

  private static String describe(Fetcher.Outcome outcome) {
    return switch (outcome) {
      case FETCHED -> "fetched";
      case UP_TO_DATE -> "up to date";
      case KEPT -> "left as it is, since it holds your own files";
    };
  }
}
