package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Origin;
import dev.wataru.api.Correction.Term;
import dev.wataru.packs.CorrectionFile.Content;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.semantics.SourceException;
import dev.wataru.text.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A glossary or a list of approved sentences, as CSV or TSV. */
final class CorrectionTable {
  private static final int MAX_SEPARATORS = 2_000_000;
  private static final Pattern PART = Pattern.compile("pos|part.?of.?speech|wordclass|品詞");
  private static final Pattern SENTENCE = Pattern.compile(".*[。.!?][」』”\"')]*");
  private static final String NOUN = "[_-]?(term|word|text|sentence|segment)?s?";

  private final String name;
  private final List<Pattern> sourceNames;
  private final List<Pattern> targetNames;

  CorrectionTable(String name, Direction direction) {
    this.name = name;
    this.sourceNames =
        names(direction.from(), "(source|src|from|original)" + NOUN + "|term|sentence|原文|原語|用語");
    this.targetNames =
        names(direction.to(), "(target|tgt|to|translation|reference)" + NOUN + "|訳|訳文|訳語|翻訳");
  }

  /** What a column may be called: by its language, or failing that by its role. */
  private static List<Pattern> names(String tag, String role) {
    Locale language = Locale.forLanguageTag(tag);
    String words =
        Stream.of(Locale.ENGLISH, Locale.JAPANESE, language)
            .map(reader -> Pattern.quote(Term.key(language.getDisplayLanguage(reader))))
            .collect(Collectors.joining("|"));
    String own = "(" + Pattern.quote(language.getLanguage()) + "([_-][a-z]{2,4})?|" + words + ")";
    return List.of(
        Pattern.compile(own + NOUN + "(\\(.*\\))?|.*[(\\[]" + own + "[)\\]]"),
        Pattern.compile("(" + role + ")(\\(.*\\))?"));
  }

  private static int column(List<String> header, List<Pattern> names) {
    for (Pattern wanted : names) {
      for (int i = 0; i < header.size(); i++) {
        if (header.get(i).length() < 100 && wanted.matcher(Term.key(header.get(i))).matches()) {
          return i;
        }
      }
    }
    return -1;
  }

  private boolean isHeader(List<String> cells) {
    int source = column(cells, sourceNames);
    int target = column(cells, targetNames);
    return source >= 0 && target >= 0 && source != target;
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
    Table table = Table.read(text, name, 2, this::isHeader);
    boolean named = !table.header().isEmpty();
    int source = named ? column(table.header(), sourceNames) : 0;
    int target = named ? column(table.header(), targetNames) : 1;
    int part = named ? column(table.header(), List.of(PART)) : 2;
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
