package dev.wataru.app.grammar;

import dev.wataru.app.PackOptions;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.packs.Pack;
import dev.wataru.transfer.engine.RankedGrammar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The choice of an HPSG grammar's models, or of a pack's grammar with its own. */
final class ModelOptions {
  private static final String ENGINE = "mrs";

  /** One of a pack's two grammars. */
  enum Side {
    SOURCE,
    TARGET
  }

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Use this .mem file, ARPA file or folder that train wrote; may be repeated.")
  private List<Path> files = new ArrayList<>();

  @Mixin private PackOptions pack = new PackOptions();

  @Option(
      names = "--side",
      paramLabel = "SIDE",
      description =
          "The pack's source or target grammar (default: source to parse, target to generate).")
  private @Nullable Side side;

  /** The pack, if one was named in place of a grammar. */
  Optional<String> pack() {
    return pack.named();
  }

  /** The grammar that the options name, with the models to use. */
  RankedGrammar open(GrammarOptions options, Side usual) throws IOException {
    if (options.isGiven() == pack().isPresent()) {
      throw new ParameterException(
          options.commandLine(), "Name a grammar with either --grammar CONFIG or --pack PACK");
    }
    if (options.isGiven() ? side != null : !options.overlays.isEmpty()) {
      throw new ParameterException(
          options.commandLine(), "--side goes with --pack, and --overlay with --grammar");
    }
    RankedGrammar named =
        options.isGiven() ? own(options.open()) : ofPack(options, side == null ? usual : side);
    Models models = named.models();
    for (Path file : files) {
      models = models.with(file);
    }
    return new RankedGrammar(
        named.grammar(), options.exhaustive ? models.exhaustive() : models, named.tokenizer());
  }

  private static RankedGrammar own(Grammar grammar) {
    return new RankedGrammar(grammar, Models.of(grammar), Tokenizer.REPP);
  }

  private RankedGrammar ofPack(GrammarOptions options, Side chosen) throws IOException {
    Pack.Part part = pack.load(options.commandLine().getErr()::println).open().part(ENGINE);
    return RankedGrammar.open(
        chosen.name().toLowerCase(Locale.ROOT), part.settings(), part.files());
  }
}
