package dev.wataru.hpsg.train;

import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A folder that keeps trained models, each under a hash of all that it depends on. */
public record ModelCache(Path folder) {
  /**
   * What {@link Trainer#train} gives, which is called only if the folder does not have it. A
   * grammar that has its own ranking model gets no other.
   */
  public Models train(
      Grammar grammar, Tokenizer tokenizer, List<Treebank.Item> items, Consumer<String> report)
      throws IOException {
    Path entry = folder.resolve(key(grammar, tokenizer, items));
    if (Files.isDirectory(entry)) {
      try {
        return Models.of(RankingModel.NONE).with(entry);
      } catch (SourceException damaged) {
        report.accept("The kept models are damaged: " + damaged.getMessage());
        delete(entry);
      }
    }
    report.accept("Training on " + items.size() + " gold trees");
    Models models =
        Trainer.train(
            grammar, tokenizer, items, grammar.companions().model() == RankingModel.NONE, report);
    Path draft = Files.createTempDirectory(Files.createDirectories(folder), "draft");
    models.write(draft::resolve);
    try {
      Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      delete(draft);
      // Another process may have been first.
      if (!Files.isDirectory(entry)) {
        throw e;
      }
    }
    return models;
  }

  private static String key(Grammar grammar, Tokenizer tokenizer, List<Treebank.Item> items) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    digest.update(grammar.image());
    Stream.concat(
            Stream.of(Trainer.VERSION + " " + tokenizer),
            items.stream().map(item -> item.sentence() + "\n" + Udf.write(item.derivation())))
        .forEach(text -> digest.update((text + "\n").getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  private static void delete(Path entry) throws IOException {
    try (Stream<Path> files = Files.list(entry)) {
      for (Path file : files.toList()) {
        Files.deleteIfExists(file);
      }
    }
    Files.deleteIfExists(entry);
  }
}
