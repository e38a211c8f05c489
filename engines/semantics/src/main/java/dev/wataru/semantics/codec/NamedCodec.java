package dev.wataru.semantics.codec;

import dev.wataru.semantics.Meaning;

/** The part of a codec that says what it is. */
abstract class NamedCodec<T extends Meaning> implements Codec<T> {
  private final String name;
  private final Class<T> type;

  NamedCodec(String name, Class<T> type) {
    this.name = name;
    this.type = type;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Class<T> type() {
    return type;
  }

  @Override
  public final String toString() {
    return name;
  }
}
