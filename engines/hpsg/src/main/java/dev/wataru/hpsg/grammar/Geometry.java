package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Lists;
import dev.wataru.hpsg.fs.Restrictor;
import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.tdl.Config;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Where a grammar keeps things in its signs, as its configuration says. */
public final class Geometry {
  public final TypeSystem types;
  public final Lists lists;
  public final int[] orthography;
  public final int[] semantics;
  public final int[] lexicalRelations;
  public final int[] ruleRelations;
  public final int[] tokenList;
  public final int[] lastToken;
  public final int predicate;
  public final int skolem;

  /** Takes the daughters off a finished sign. */
  public final Restrictor finished;

  private final Config config;

  Geometry(TypeSystem types, Config config) {
    this.types = types;
    this.config = config;
    lists = new Lists(types, config);
    orthography = path("orth-path", "STEM");
    semantics = path("semantics-path", "SYNSEM LOCAL CONT");
    lexicalRelations = path("lex-rels-path", "SYNSEM LOCAL CONT RELS");
    ruleRelations = path("rule-rels-path", "C-CONT RELS");
    tokenList = path("lexicon-tokens-path", "");
    lastToken = path("lexicon-last-token-path", "");
    predicate = types.feature("PRED");
    skolem = types.feature(config.word("skolem-feature", "INSTLOC"));
    finished = restrictor("");
  }

  /** The features of a setting, or of a default that is written with spaces. */
  public int[] path(String key, String otherwise) {
    return types.path(
        config.has(key)
            ? config.words(key)
            : Stream.of(otherwise.split(" ")).filter(name -> !name.isEmpty()).toList());
  }

  /** Takes the daughters off a sign, and the features of a setting out of all of it. */
  public Restrictor restrictor(String key) {
    return new Restrictor(path("deleted-daughters", "ARGS"), path(key, ""));
  }

  /** The strings of a sign's orthography. */
  public List<String> words(Dag sign, Strings strings) {
    List<String> words = new ArrayList<>(1);
    for (int item : lists.items(sign, sign.get(orthography))) {
      if (item != Dag.ABSENT && types.isString(sign.type(item))) {
        words.add(strings.value(sign.type(item)));
      }
    }
    return words;
  }

  /** The nodes of the relations in the list at a path. */
  public int[] relations(Dag sign, int[] path) {
    return lists.present(sign, sign.get(path));
  }

  /** The type of each relation's predicate. */
  public int[] predicates(Dag sign, int[] path) {
    int[] toPredicate = {predicate};
    return Arrays.stream(relations(sign, path))
        .map(relation -> Math.max(TypeSystem.TOP, sign.typeAt(types, relation, toPredicate)))
        .toArray();
  }
}
