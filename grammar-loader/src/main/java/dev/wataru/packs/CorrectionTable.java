package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Origin;
import dev.wataru.api.Correction.Term;
import dev.wataru.packs.CorrectionFile.Content;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.semantics.SourceException;
import dev.wataru.text.Headings;
import dev.wataru.text.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A glossary or a list of approved sentences, as CSV or TSV. */
final class CorrectionTable {
  private static final int MAX_SEPARATORS = 2_000_000;
  private static final Pattern PART = Pattern.compile("pos|part.?of.?speech|wordclass|品詞");
  private static final Pattern SENTENCE = Pattern.compile(".*[。.!?][」』”\"')]*");

  private final String name;
  private final Headings headings;

  CorrectionTable(String name, Direction direction) {
    this.name = name;
    this.headings = new Headings(direction.from(), direction.to());
  }

  List<Correction> read(String text, @Nullable Content stated, String option) {
    // Counted first, since rows cost far more memory than their text.
    if (text.lines().filter(line -> !line.isBlank()).count() > CorrectionFile.MAX_ENTRIES + 1) {
      throw CorrectionFile.tooMany(name);
    }
    if (text.chars().filter(c -> c == ',' || c == ';' || c == '\t').count() > MAX_SEPARATORS) {
      throw new SourceException(
          name, "it has more than " + MAX_SEPARATORS + " commas, semicolons and tabs; divide it");
    }
    Table table = Table.read(text, name, 2, headings::isHeader);
    boolean named = !table.header().isEmpty();
    int source = named ? headings.source(table.header()) : 0;
    int target = named ? headings.target(table.header()) : 1;
    int part = named ? Headings.column(table.header(), List.of(PART)) : 2;
    Content content = stated;
    if (content == null) {
      content = named && part >= 0 ? Content.GLOSSARY : guess(table.rows(), source, option);
    }
    boolean glossary = content == Content.GLOSSARY;
    int width = named ? table.header().size() : glossary ? 3 : 2;
    List<Correction> found = new ArrayList<>();
    Faults faults = new Faults();
    for (Table.Row row : table.rows()) {
      Origin origin = new Origin(name, row.line());
      faults.watch(
          () -> {
            if (row.cells().size() > width) {
              throw origin.fault(
                  "the row has %d cells, not %d; quote a cell that holds the separator, or name every column in a header with source and target"
                      .formatted(row.cells().size(), width));
            }
            found.add(
                glossary
                    ? CorrectionFile.term(
                        row.cell(source), row.cell(target), part < 0 ? "" : row.cell(part), origin)
                    : CorrectionFile.approved(row.cell(source), row.cell(target), origin));
          });
    }
    faults.refuseIfAny();
    return found;
  }

  /** Sentences end in a stop, and terms do not. */
  private Content guess(List<Table.Row> rows, int source, String option) {
    Map<Boolean, Integer> firstLines = new HashMap<>();
    rows.forEach(
        row ->
            firstLines.putIfAbsent(
                SENTENCE.matcher(Term.key(row.cell(source))).matches(), row.line()));
    if (firstLines.size() > 1) {
      throw new SourceException(
          name,
          "line %d looks like a sentence and line %d like a term; say which the file holds with %s glossary or %<s sentences"
              .formatted(firstLines.get(true), firstLines.get(false), option));
    }
    return firstLines.containsKey(true) ? Content.SENTENCES : Content.GLOSSARY;
  }
}
