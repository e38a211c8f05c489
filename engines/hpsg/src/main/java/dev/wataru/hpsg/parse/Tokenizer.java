package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.words.JapaneseSegmenter;
import dev.wataru.hpsg.words.Token;
import java.util.List;
import java.util.function.Function;

/** Where the tokens of a sentence come from. */
public enum Tokenizer {
  /** The grammar's own preprocessor and tagger. */
  REPP,
  /** Japanese words and tags by IPADIC. */
  IPADIC;

  /** The tokenizer for a grammar. It throws {@link TooLargeException} for too long a sentence. */
  public Function<String, List<Token>> of(Grammar grammar, Parser parser) {
    if (this == REPP) {
      return parser::tokenize;
    }
    JapaneseSegmenter segmenter = new JapaneseSegmenter(grammar.companions().repp(), parser::knows);
    return sentence -> {
      try {
        return segmenter.tokenize(sentence);
      } catch (IllegalArgumentException e) {
        throw new TooLargeException(String.valueOf(e.getMessage()));
      }
    };
  }

  /** A treebank's sentence as people write it, which for Japanese is without spaces. */
  public String asWritten(String sentence) {
    return this == IPADIC ? sentence.replace(" ", "") : sentence;
  }
}
