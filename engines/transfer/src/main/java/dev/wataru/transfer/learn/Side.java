package dev.wataru.transfer.learn;

import dev.wataru.semantics.Mrs;
import java.util.List;
import java.util.function.Function;

/**
 * The source or target grammar, as the learner uses it. Its functions are thread-safe.
 *
 * @param version changes whenever the parses may
 * @param parser a sentence's best readings; none if it has no parse within the budget
 * @param tokenizer a sentence's words, spelt as the lexicon would
 */
public record Side(
    String version,
    Function<String, List<Mrs>> parser,
    Function<String, List<String>> tokenizer,
    Lexemes lexemes) {}
