package dev.wataru.app;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option's value as a whole number from 1 to 65,535. */
public final class Positive implements ITypeConverter<Integer> {
  private static final int MAX = 65_535;

  @Override
  public Integer convert(String value) {
    if (!value.matches("[1-9]\\d{0,4}") || Integer.parseInt(value) > MAX) {
      throw new TypeConversionException("'" + value + "' is not a number from 1 to " + MAX);
    }
    return Integer.valueOf(value);
  }
}
