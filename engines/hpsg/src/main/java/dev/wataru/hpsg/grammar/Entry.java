package dev.wataru.hpsg.grammar;

import java.util.List;

/**
 * A lexical entry, without its feature structure, which {@link Lexicon#dag} gives.
 *
 * @param id its place in the lexicon
 * @param lexicalType the name of the type that it instantiates
 * @param generic whether it stands for any word whose token fits it
 * @param predicates for each of its relations, the type or string that is its predicate
 * @param constant the first constant argument among its relations; empty if there is none
 */
public record Entry(
    int id,
    String name,
    String lexicalType,
    boolean generic,
    List<String> words,
    List<Integer> predicates,
    String constant) {}
