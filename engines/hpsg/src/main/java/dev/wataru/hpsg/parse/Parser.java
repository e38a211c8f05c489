package dev.wataru.hpsg.parse;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.chart.Builder;
import dev.wataru.hpsg.chart.Chart;
import dev.wataru.hpsg.chart.Unpacker;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.chart.WordScores;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.mrs.MrsReader;
import dev.wataru.hpsg.prune.Pruning;
import dev.wataru.hpsg.prune.Supertagger;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.words.Token;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses sentences with one grammar. Make one and share it: it is thread-safe. */
public final class Parser {
  /** The most tokens of a sentence, and its highest vertex. */
  public static final int MAX_TOKENS = 500;

  private final Grammar grammar;
  private final RankingModel model;
  private final @Nullable Supertagger tagger;
  private final TokenMapper tokenMapper;
  private final LexicalParser lexicalParser;

  private final Chart.Setup setup;
  private final Chart.Setup narrow;
  private final List<Rule> rules;
  private final Acceptor acceptor;
  private final MrsReader reader;

  /** A parser that ranks by the grammar's own model, if it has one. */
  public Parser(Grammar grammar) {
    this(grammar, Models.of(grammar));
  }

  public Parser(Grammar grammar, Models models) {
    this.grammar = grammar;
    model = models.ranking();
    Pruning pruning = models.pruning();
    tagger = pruning == null ? null : pruning.tagger();
    tokenMapper = new TokenMapper(grammar);
    lexicalParser = new LexicalParser(grammar, tokenMapper);
    setup = Chart.Setup.of(grammar, grammar.quickCheck(), "parsing-packing-restrictor");
    narrow =
        pruning == null
            ? setup
            : setup.with(pruning.precedents().narrow(grammar.filter(), grammar.rules()));
    rules = grammar.rules().stream().filter(rule -> !rule.lexical).toList();
    acceptor = new Acceptor(grammar);
    reader = new MrsReader(grammar);
  }

  /**
   * The tokens that the grammar's preprocessor and tagger make of a sentence.
   *
   * @throws TooLargeException if the preprocessor cannot take it
   */
  public List<Token> tokenize(String sentence) {
    List<Token> tokens;
    try {
      tokens = grammar.companions().repp().tokenize(sentence);
    } catch (IllegalArgumentException e) {
      throw new TooLargeException(String.valueOf(e.getMessage()));
    }
    checkLength(tokens);
    return grammar.companions().tagger().map(tagger -> tagger.tag(tokens)).orElse(tokens);
  }

  private static void checkLength(List<Token> tokens) {
    if (tokens.stream().anyMatch(token -> token.end() > MAX_TOKENS)) {
      throw new TooLargeException("the sentence has more than " + MAX_TOKENS + " tokens");
    }
  }

  /** Whether the lexicon has an entry that ends in this form, or in a stem that could give it. */
  public boolean knows(String form) {
    return lexicalParser.knows(form);
  }

  /** Whether a reading with this predicate needs an idiom rule. */
  public static boolean isIdiomatic(String predicate) {
    return Acceptor.IDIOMATIC.matcher(predicate).find();
  }

  /** A form in lower case, then each stem from which spelling rules could make it. */
  public Set<String> stems(String form) {
    return lexicalParser.stems(form);
  }

  /** The generic entries that a lone token fits. Generation rebuilds unknown words from them. */
  public List<Word> genericWords(Token token, Workspace work) {
    return tokenMapper.map(List.of(token), work).stream()
        .flatMap(mapped -> lexicalParser.generics(mapped, work).stream())
        .toList();
  }

  public Readings parse(String sentence, Budget budget) {
    return parse(tokenize(sentence), budget);
  }

  /**
   * Builds the packed forest of a lattice of tokens. With a pruning model it is a narrow one, which
   * is widened if it proves to have no reading.
   *
   * @throws BudgetExceededException if the budget runs out
   * @throws TooLargeException if the sentence or its chart outgrows a limit of the engine
   */
  public Readings parse(List<Token> tokens, Budget budget) {
    Words words = lookUp(tokens, budget);
    Search search = new Search(words, rules, setup, narrow, model, tagger);
    return readings(words, Objects.requireNonNull(search.widen()), search::widen, search.scores());
  }

  /** The first half of {@link #parse(List, Budget)}: all but the syntax. */
  public Words lookUp(List<Token> tokens, Budget budget) {
    checkLength(tokens);
    Geometry at = grammar.geometry();
    Workspace work = new Workspace(at.types, budget);
    List<TokenMapper.Mapped> mapped = tokenMapper.map(tokens, work);
    int length = mapped.stream().mapToInt(TokenMapper.Mapped::end).max().orElse(0);
    Characterizer spans = new Characterizer(at, mapped, work);
    List<Placed> words = lexicalParser.words(mapped, length, spans, work);
    return new Words(mapped, words, length, spans, work);
  }

  /** The second half, over the words at some places alone. */
  public Readings parse(Words words, BitSet places) {
    SpanChart chart =
        new Search(words, rules, setup, setup, model, null).fill(setup, null, places::get);
    return readings(words, chart, () -> null, WordScores.NONE);
  }

  private Readings readings(
      Words words, SpanChart chart, Supplier<@Nullable SpanChart> wider, WordScores scores) {
    Builder builder = new Builder(words.work, grammar.geometry().finished, words.spans);
    return new Readings(
        words,
        chart,
        wider,
        whole -> new Unpacker(whole, acceptor.roots, model, scores, builder, words.work),
        builder,
        acceptor,
        reader);
  }
}
