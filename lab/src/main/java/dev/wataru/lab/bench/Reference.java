package dev.wataru.lab.bench;

import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.words.JapaneseSegmenter;
import dev.wataru.hpsg.words.PosTagger;
import dev.wataru.hpsg.words.Repp;
import dev.wataru.hpsg.words.Token;
import dev.wataru.hpsg.words.Yy;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * An input from the Tanaka development data, with all that ACE makes of it.
 *
 * @param input YY tokens for parsing; else the MRS of ACE's first parse of the sentence
 */
record Reference(String id, String sentence, String input, List<String> results) {
  /** Inputs with more results are passed over. */
  static final int MAX_RESULTS = 200;

  /** The first {@code count} inputs, in file order, for which ACE gives 1 to 200 results. */
  static List<Reference> first(int count, Task task, Path data, Ace ace, Runnable progress)
      throws IOException {
    boolean english = task == Task.ERG_PARSE || task == Task.ERG_GENERATE;
    Task parsing = english ? Task.ERG_PARSE : Task.JACY_PARSE;
    Function<String, List<Token>> tokenizer = tokenizer(parsing, data);
    Path corpus = data.resolve("corpora/tanaka/dev.tsv");
    List<String> lines = new DiskSource().read(corpus).lines().toList();
    List<Reference> references = new ArrayList<>();
    for (int i = 0; i < lines.size() && references.size() < count; i++) {
      String[] row = lines.get(i).split("\t");
      if (row.length != 3) {
        throw new SourceException(corpus.toString(), i + 1, "expected id<TAB>Japanese<TAB>English");
      }
      String sentence = english ? row[2] : row[1].replace(" ", "");
      String input = Yy.write(tokenizer.apply(sentence));
      if (!task.parses()) {
        List<String> readings = ace.results(parsing, input, MAX_RESULTS + 1);
        if (readings.isEmpty()) {
          continue;
        }
        input = readings.get(0).split(Ace.READING_SEPARATOR)[0];
      }
      List<String> results = ace.results(task, input, MAX_RESULTS + 1);
      if (!results.isEmpty() && results.size() <= MAX_RESULTS) {
        references.add(new Reference(row[0], sentence, input, results));
        progress.run();
      }
    }
    return references;
  }

  /** Needs only the grammar's configuration, so that references can be made without compiling. */
  static Function<String, List<Token>> tokenizer(Task parsing, Path data) {
    TextSource source = new DiskSource();
    Config config = Config.read(parsing.config(data), List.of(), source);
    Repp repp =
        Repp.load(
            config.path("preprocessor").orElseThrow(),
            config.paths("preprocessor-modules"),
            source);
    if (parsing == Task.JACY_PARSE) {
      return new JapaneseSegmenter(repp)::tokenize;
    }
    Path model = config.path("post-model-path").orElseThrow();
    PosTagger tagger = PosTagger.load(model.toString(), source.read(model));
    return sentence -> tagger.tag(repp.tokenize(sentence));
  }
}
