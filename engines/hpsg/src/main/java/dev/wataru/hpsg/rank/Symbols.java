package dev.wataru.hpsg.rank;

/** The numbers by which a model knows rules and lexical types. */
public interface Symbols {
  /** The symbol of a rule or lexical type, from 0. All names that the model lacks share one. */
  int symbol(String name);

  /** The ancestor of a derivation's top node. */
  int rootSymbol();

  /** The most ancestors that any feature looks at, the root symbol included. */
  int grandparents();
}
