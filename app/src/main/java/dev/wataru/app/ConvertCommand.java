package dev.wataru.app;

import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Semi;
import dev.wataru.semantics.WellFormedness;
import dev.wataru.semantics.codec.Codec;
import dev.wataru.semantics.codec.Codecs;
import dev.wataru.semantics.codec.DmrsSvg;
import dev.wataru.semantics.codec.DocumentWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code wataru convert}. */
@Command(
    name = "convert",
    description = "Convert between the formats of MRS, DMRS and EDS.",
    sortOptions = false)
final class ConvertCommand implements Callable<Integer> {
  @Mixin private Input input = new Input(DiskSource.DEFAULT_MAX_BYTES);

  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Files to convert; none or - is standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-f", "--from"},
      paramLabel = "FORMAT",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description =
          "One of ${COMPLETION-CANDIDATES}; add -lines for one structure a line. Default: simplemrs.")
  Codec<?> from = Codecs.SIMPLEMRS;

  @Option(
      names = {"-t", "--to"},
      paramLabel = "FORMAT",
      converter = Outputs.class,
      description = "The same choice for the output, or svg for a drawing of the DMRS.")
  Output output = new Output(Codecs.SIMPLEMRS, false);

  @Option(names = "--indent", description = "Spread each structure over several lines.")
  boolean indent;

  @Option(names = "--no-properties", description = "Leave out variable properties.")
  boolean noProperties;

  @Option(names = "--no-lnk", description = "Leave out spans and surface strings.")
  boolean noLnk;

  @Option(names = "--keep-predicates", description = "Keep the case and the _rel of predicates.")
  boolean keepPredicates;

  @Option(
      names = "--check",
      description = "Report ill-formed structures, and fail if there are any.")
  boolean check;

  @Option(names = "--semi", paramLabel = "FILE", description = "Check against this SEM-I as well.")
  @Nullable Path semiFile;

  private @Nullable Semi semi;
  private boolean faulty;
  private final List<Dmrs> drawings = new ArrayList<>();

  /** A format to write. A drawing's codec only says what the structures become. */
  record Output(Codec<?> codec, boolean drawn) {}

  static final class Outputs implements ITypeConverter<Output> {
    @Override
    public Output convert(String name) {
      return name.equalsIgnoreCase("svg")
          ? new Output(Codecs.SIMPLEDMRS, true)
          : new Output(new Formats().convert(name), false);
    }
  }

  static final class Formats implements ITypeConverter<Codec<?>>, Iterable<String> {
    @Override
    public Codec<?> convert(String name) {
      return Codecs.named(name)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + name + "' is not one of " + String.join(", ", this)));
    }

    @Override
    public Iterator<String> iterator() {
      return Codecs.ALL.stream().map(Codec::name).iterator();
    }
  }

  @Override
  public Integer call() throws IOException {
    Codec<?> to = output.codec;
    check |= semiFile != null;
    if (!Meaning.converts(from.type(), check ? Mrs.class : to.type())) {
      throw new ParameterException(
          commandLine(), "an EDS has no scope, so it cannot be checked or become an MRS or a DMRS");
    }
    semi = semiFile == null ? null : Semi.read(semiFile, new DiskSource());
    // Closed on failure too, so that all that came before a fault is a whole document.
    try (DocumentWriter out = new DocumentWriter(to, indent, commandLine().getOut())) {
      for (String file : files.isEmpty() ? List.of(Input.STDIN) : files) {
        String name = Input.name(file);
        String text = input.read(file);
        AtomicInteger count = new AtomicInteger();
        from.read(
            text,
            name,
            1,
            meaning -> convert(meaning, name + ": structure " + count.incrementAndGet(), out));
      }
    } finally {
      if (output.drawn) {
        commandLine().getOut().append(DmrsSvg.draw(drawings)).flush();
      }
    }
    return faulty ? Failures.FAILED : 0;
  }

  private CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }

  private void convert(Meaning given, String place, DocumentWriter out) {
    Codec<?> to = output.codec;
    PrintWriter err = commandLine().getErr();
    if (check) {
      Mrs mrs = given.as(Mrs.class);
      List<String> faults = new ArrayList<>(WellFormedness.faults(mrs));
      faults.addAll(semi == null ? List.of() : semi.faults(mrs));
      faults.forEach(fault -> err.println(place + ": " + fault));
      faulty |= !faults.isEmpty();
    }
    // Properties go last, because tense helps to choose the heads of a DMRS or an EDS.
    Meaning meaning = given.as(to.type());
    meaning = keepPredicates ? meaning : meaning.mapPredicates(Predicates::normalize);
    meaning = noLnk ? meaning.withoutSurface() : meaning;
    meaning = noProperties ? meaning.withoutProperties() : meaning;
    if (output.drawn) {
      Dmrs dmrs = meaning.as(Dmrs.class);
      if (dmrs.links().size() > DmrsSvg.MOST_LINKS) {
        throw new CommandException(place + " has over " + DmrsSvg.MOST_LINKS + " links to draw");
      }
      drawings.add(dmrs);
      return;
    }
    try {
      List<String> omitted = out.write(meaning);
      if (!omitted.isEmpty()) {
        err.println(
            place
                + ": warning: "
                + to.name()
                + " holds only what is connected to the top; left out: "
                + String.join(", ", omitted));
      }
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          place + " cannot be written as " + to.name() + ": " + e.getMessage(), e);
    }
  }
}
