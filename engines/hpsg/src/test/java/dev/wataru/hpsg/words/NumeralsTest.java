package dev.wataru.hpsg.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NumeralsTest {
  @Test
  void unitsAndPlacesAreRead() {
    Map.of(
            "十",
            "10",
            "三百二十一",
            "321",
            "二〇〇五",
            "2005",
            "一万",
            "10000",
            "2億5000万",
            "250000000",
            "千二百万三",
            "12000003",
            "〇",
            "0")
        .forEach((numeral, digits) -> assertThat(Numerals.toDigits(numeral)).isEqualTo(digits));
  }

  @Test
  void otherTextStays() {
    for (String text : List.of("", "007", "1.5", "数百", "九".repeat(41))) {
      assertThat(Numerals.toDigits(text)).isEqualTo(text);
    }
  }
}
