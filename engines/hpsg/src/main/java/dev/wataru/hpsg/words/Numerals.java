package dev.wataru.hpsg.words;

import java.math.BigInteger;
import java.util.regex.Pattern;

/** Reads Japanese numerals, such as 三百, 二〇〇五 or 2億5000万. */
public final class Numerals {
  private static final String DIGITS = "〇一二三四五六七八九";
  private static final String SMALL_UNITS = "十百千";
  private static final String MYRIADS = "万億兆";
  private static final Pattern NUMERAL =
      Pattern.compile("(?![0-9]+$)[0-9" + DIGITS + SMALL_UNITS + MYRIADS + "]{1,40}");

  private Numerals() {}

  /** A numeral in decimal digits. Any other text is left as it is. */
  public static String toDigits(String text) {
    if (!NUMERAL.matcher(text).matches()) {
      return text;
    }
    BigInteger total = BigInteger.ZERO;
    BigInteger group = BigInteger.ZERO;
    BigInteger digits = BigInteger.ZERO;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (SMALL_UNITS.indexOf(next) >= 0) {
        group =
            group.add(
                digits
                    .max(BigInteger.ONE)
                    .multiply(BigInteger.TEN.pow(SMALL_UNITS.indexOf(next) + 1)));
        digits = BigInteger.ZERO;
      } else if (MYRIADS.indexOf(next) >= 0) {
        total =
            total.add(
                group
                    .add(digits)
                    .max(BigInteger.ONE)
                    .multiply(BigInteger.TEN.pow(4 * (MYRIADS.indexOf(next) + 1))));
        group = BigInteger.ZERO;
        digits = BigInteger.ZERO;
      } else {
        digits =
            digits
                .multiply(BigInteger.TEN)
                .add(BigInteger.valueOf(next <= '9' ? next - '0' : DIGITS.indexOf(next)));
      }
    }
    return total.add(group).add(digits).toString();
  }
}
