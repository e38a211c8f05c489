package dev.wataru.app.grammar;

import dev.wataru.packs.BuildCache;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where compiled grammars are kept. */
final class CacheOption {
  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "The cache folder (default: WATARU_CACHE, or ~/.cache/wataru).")
  Path folder = BuildCache.home();
}
