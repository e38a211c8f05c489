package dev.wataru.lab.bench;

import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs ACE. Its grammar images and answers are kept in a cache folder, keyed by what made them. */
public final class Ace {
  private static final List<String> LIMITS =
      List.of(
          "--max-chart-megabytes",
          "1200",
          "--max-unpack-megabytes",
          "1500",
          "--max-words",
          "" + Parser.MAX_TOKENS);

  private final Path program;
  private final Path data;
  private final Path cache;
  private final Map<Task, Path> images = new EnumMap<>(Task.class);

  /** ACE at {@code program}, for the grammars of a data folder. */
  public Ace(Path program, Path data, Path cache) {
    this.program = program;
    this.data = data;
    this.cache = cache;
  }

  /** The command that reads a task's grammar, ranked by the model of a folder if there is one. */
  List<String> command(Task task, int most, @Nullable Path models) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(program.toString(), "-g", image(task).toString(), "-n", "" + most));
    command.addAll(LIMITS);
    if (models != null && Files.exists(models.resolve(Models.RANKING))) {
      command.add("--maxent=" + models.resolve(Models.RANKING));
    }
    return command;
  }

  /** A process for a task. */
  AceProcess open(Task task, int most, @Nullable Path models, String... options)
      throws IOException {
    List<String> command = command(task, most, models);
    if (task != Task.JAEN_TRANSFER) {
      command.add(task.parses() ? "-y" : "-e");
    }
    command.addAll(List.of(options));
    return new AceProcess(command, task, cache);
  }

  /** Asks a process that has no model of ours only what no earlier run has asked one like it. */
  Contender remembering(AceProcess process, Task task, int most) throws IOException {
    Path folder = Files.createDirectories(cache.resolve(task.toString()));
    String prefix = image(task).getFileName() + "\n" + most + "\n";
    return input -> {
      Path file = folder.resolve(Sha256.of(prefix + input).substring(0, 24) + ".reply");
      if (!Files.exists(file)) {
        Contender.Reply reply = process.reply(input);
        List<String> lines = new ArrayList<>(List.of("" + reply.cut()));
        reply.results().stream().limit(most).forEach(lines::add);
        Folders.move(Files.write(Files.createTempFile(cache, "reply", null), lines), file);
      }
      List<String> lines = Files.readAllLines(file);
      return new Contender.Reply(
          lines.subList(1, lines.size()), Boolean.parseBoolean(lines.get(0)));
    };
  }

  static ProcessBuilder inUtf8(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder;
  }

  private Path image(Task task) throws IOException {
    Path image = images.get(task);
    if (image == null) {
      image =
          cache.resolve(
              task.folder(data).getFileName() + "-" + fingerprint(task.folder(data)) + ".dat");
      if (!Files.exists(image)) {
        compile(task.config(data), image);
      }
      images.put(task, image);
    }
    return image;
  }

  private void compile(Path config, Path image) throws IOException {
    Files.createDirectories(cache);
    Path draft = Files.createTempFile(cache, "image", null);
    Path log = cache.resolve("compile.log");
    Process ace =
        inUtf8(List.of(program.toString(), "-g", config.toString(), "-G", draft.toString()))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (ace.onExit().join().exitValue() != 0) {
      Files.delete(draft);
      throw new IOException("ACE could not compile " + config + "; see " + log);
    }
    Folders.move(draft, image);
  }

  private String fingerprint(Path grammar) throws IOException {
    MessageDigest digest = Sha256.digest();
    digest.update(Files.readAllBytes(program));
    try (Stream<Path> files = Files.walk(grammar.toRealPath())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }
    return Sha256.hex(digest).substring(0, 16);
  }
}
