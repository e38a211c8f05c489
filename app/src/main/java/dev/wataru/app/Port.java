package dev.wataru.app;

import picocli.CommandLine.ITypeConverter;

/** Reads an option's value as a port, where 0 is any free one. */
final class Port implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String value) {
    return value.equals("0") ? 0 : new Positive().convert(value);
  }
}
