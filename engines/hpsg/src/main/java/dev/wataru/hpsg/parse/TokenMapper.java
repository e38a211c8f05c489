package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mapping.ChartMapper;
import dev.wataru.hpsg.mapping.Lattice;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives tokens their feature structures, and runs the grammar's token-mapping rules on them. */
final class TokenMapper {
  private static final Pattern OFFSET = Pattern.compile("\\d{1,9}");

  private final Geometry at;
  private final ChartMapper rules;
  private final boolean enabled;
  private final int tokenType;
  private final int[] form;
  private final int[] from;
  private final int[] to;
  private final int[] ids;
  private final int[] tags;
  private final int[] probabilities;

  /** A token as the lexicon sees it. It has a structure only if the grammar maps tokens. */
  record Mapped(
      int start, int end, String form, Span span, List<Token.Tag> tags, @Nullable Dag dag) {}

  TokenMapper(Grammar grammar) {
    at = grammar.geometry();
    Config config = grammar.config();
    rules = new ChartMapper(grammar.instances("token-mapping-rule"), at.types, config);
    tokenType = at.types.type(config.word("token-type", "token"));
    enabled = config.enabled("token-mapping") && tokenType != TypeSystem.NONE;
    form = at.path("token-form-path", "+FORM");
    from = at.path("token-from-path", "");
    to = at.path("token-to-path", "");
    ids = at.path("token-id-path", "");
    tags = at.path("token-postags-path", "");
    probabilities = at.path("token-posprobs-path", "");
  }

  List<Mapped> map(List<Token> tokens, Workspace work) {
    if (!enabled) {
      return tokens.stream()
          .map(
              token ->
                  new Mapped(
                      token.start(), token.end(), token.form(), token.span(), token.tags(), null))
          .sorted(Comparator.comparingInt(Mapped::start))
          .toList();
    }
    Lattice lattice = new Lattice(tokens.stream().mapToInt(Token::end).max().orElse(0));
    for (int id = 0; id < tokens.size(); id++) {
      Token token = tokens.get(id);
      lattice.add(token.start(), token.end(), structure(token, id, work));
    }
    rules.rewrite(lattice, work);
    int[] ranks = lattice.ranks();
    List<Mapped> mapped = new ArrayList<>();
    for (Lattice.Item item : lattice.items()) {
      String text = work.text(item.dag.typeAt(at.types, item.dag.root(), form));
      if (text != null && ranks[item.from] < ranks[item.to]) {
        mapped.add(
            new Mapped(
                ranks[item.from],
                ranks[item.to],
                text,
                new Span(-1, -1),
                tags(item.dag, tokens, work),
                item.dag));
      }
    }
    mapped.sort(Comparator.comparingInt(Mapped::start));
    return mapped;
  }

  /** A value that is equal for tokens, of any sentences, that differ only in where they stand. */
  Object likeness(Mapped token, Workspace work) {
    Dag dag = token.dag();
    if (dag == null) {
      return token.form();
    }
    BitSet placing = new BitSet();
    IntStream.concat(
            IntStream.of(dag.get(from), dag.get(to)),
            Arrays.stream(at.lists.present(dag, dag.get(ids))))
        .filter(node -> node != Dag.ABSENT)
        .forEach(placing::set);
    Map<Integer, Integer> blanks = new HashMap<>();
    Map<Integer, String> texts = new HashMap<>();
    dag.forEachNode(
        node -> {
          int type = dag.type(node);
          if (at.types.isString(type) && (placing.get(node) || at.types.strings().isBeyond(type))) {
            blanks.put(node, at.types.stringType());
            texts.put(node, placing.get(node) ? "" : work.strings.value(type));
          }
        });
    return List.of(dag.retyped(blanks).content(), texts);
  }

  /** The tags of the input token that has a mapped token's characters, or else its first. */
  private List<Token.Tag> tags(Dag mapped, List<Token> tokens, Workspace work) {
    int first = offset(mapped, from, work);
    int last = offset(mapped, to, work);
    List<Token.Tag> tags = List.of();
    for (Token token : tokens) {
      if (token.span().from() == first && (tags.isEmpty() || token.span().to() == last)) {
        tags = token.tags();
      }
    }
    return tags;
  }

  private int offset(Dag token, int[] path, Workspace work) {
    String text = work.text(token.typeAt(at.types, token.root(), path));
    return text != null && OFFSET.matcher(text).matches() ? Integer.parseInt(text) : -1;
  }

  /** A token's structure. A value that the grammar's token type has no place for is a fault. */
  private Dag structure(Token token, int id, Workspace work) {
    Unifier unifier = work.fresh();
    int root = unifier.node(tokenType);
    int[] names = token.tags().stream().mapToInt(tag -> work.string(tag.name())).toArray();
    int[] weights =
        token.tags().stream()
            .map(tag -> BigDecimal.valueOf(tag.probability()).toPlainString())
            .mapToInt(work::string)
            .toArray();
    int[] serial = {work.string(Integer.toString(id))};
    boolean fits =
        put(work, root, form, token.form())
            && put(work, root, from, Integer.toString(token.span().from()))
            && put(work, root, to, Integer.toString(token.span().to()))
            && (ids.length == 0
                || at.lists.unifyDifferenceList(unifier, unifier.descend(root, ids), serial))
            && putList(unifier, root, tags, names)
            && putList(unifier, root, probabilities, weights);
    Dag dag = fits ? unifier.copy(root) : null;
    if (dag == null) {
      throw new SourceException("config.tdl", "the token-*-path settings do not fit token-type");
    }
    return dag;
  }

  private static boolean put(Workspace work, int root, int[] path, String value) {
    return path.length == 0
        || work.unifier.unify(work.unifier.descend(root, path), work.string(value));
  }

  private boolean putList(Unifier unifier, int root, int[] path, int[] items) {
    return path.length == 0 || at.lists.unifyList(unifier, unifier.descend(root, path), items);
  }
}
