package dev.wataru.phrase;

import dev.wataru.statistics.ModelFile;
import dev.wataru.statistics.NgramModel;
import dev.wataru.statistics.Vocabulary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * All that training gives, but for the phrases themselves, the memory and the weights.
 *
 * @param lm the n-gram model of the target
 * @param pairLm that of {@link Bilingual} tokens
 */
record Model(
    Languages languages,
    PhraseTable table,
    Casing casing,
    Lexicon lexicon,
    Reorderer reorderer,
    NgramModel lm,
    NgramModel pairLm,
    Expectations expectations) {
  static final String WORDS = "words";
  static final String LM = "ngrams";
  static final String PAIR_LM = "bilingual-ngrams";
  static final String MEMORY = "memory";
  static final String WEIGHTS = "weights";
  static final List<String> FILES = List.of(WORDS, LM, PAIR_LM, MEMORY, WEIGHTS);

  /** Its version stands for the phrases in the rule store too. */
  private static final ModelFile FORMAT = new ModelFile("WPHR", 2, "a phrase engine's model");

  static Model open(Function<String, Path> files) throws IOException {
    ByteBuffer in = FORMAT.map(files.apply(WORDS));
    ByteBuffer lexicon = Bytes.section(in);
    ByteBuffer reorderer = Bytes.section(in);
    ByteBuffer expectations = Bytes.section(in);
    return new Model(
        Languages.read(in),
        new PhraseTable(Vocabulary.read(in), Vocabulary.read(in), in.getInt()),
        new Casing(Vocabulary.read(in)),
        new Lexicon(lexicon),
        new Reorderer(reorderer.asShortBuffer()),
        NgramModel.open(files.apply(LM)),
        NgramModel.open(files.apply(PAIR_LM)),
        new Expectations(Vocabulary.read(in), Vocabulary.read(in), expectations));
  }

  void write(Function<String, Path> files) throws IOException {
    lm.write(files.apply(LM));
    pairLm.write(files.apply(PAIR_LM));
    int orderBytes = Short.BYTES * reorderer.weights().capacity();
    ByteBuffer orders = ByteBuffer.allocate(Integer.BYTES + orderBytes).putInt(orderBytes);
    orders.asShortBuffer().put(reorderer.weights().duplicate());
    FORMAT.write(
        files.apply(WORDS),
        Bytes.of(out -> out.writeInt(lexicon.bytes().remaining())),
        lexicon.bytes(),
        orders.rewind(),
        Bytes.of(out -> out.writeInt(expectations.weights().remaining())),
        expectations.weights().duplicate(),
        Bytes.of(
            out -> {
              languages.writeTo(out);
              out.write(table.sources().toBytes());
              out.write(table.targets().toBytes());
              out.writeInt(table.buckets());
              out.write(casing.lowered().toBytes());
              out.write(expectations.cues().toBytes());
              out.write(expectations.outcomes().toBytes());
            }));
  }

  /** The words of a target sentence, as the models know them. */
  List<String> targetWords(String text) {
    return casing.undo(languages.target().split(text));
  }

  float linkRate(String sourceWord) {
    return lexicon.linkRate(table.sources().id(sourceWord));
  }
}
