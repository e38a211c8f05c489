package dev.wataru.hpsg.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import org.junit.jupiter.api.Test;

class UdfTest {
  private static final String TREE =
      "(root (9 S_Rule -1.5 0 3 (2 ^ad_hoc@a_le 0 0 2 (\"ad\" 4 \"token [ \\\")\\\" ]\") (\"hoc\" 5 \"t\")) (3 q 0 2 3 (\"\\\"\" 2 3))))";

  @Test
  void rootsTokensAndMarksArePassedOver() {
    assertThat(Udf.write(Udf.read(TREE)))
        .isEqualTo(
            "(1 s_rule -1.500000 0 3 (2 ad_hoc 0.000000 0 2 (\"ad hoc\")) (3 q 0.000000 2 3 (\"\\\"\")))");
  }

  @Test
  void damagedTreesAreRefusedOrSurviveWriting() {
    Mangler.check(
        TREE,
        9,
        SourceException.class,
        text ->
            assertThat(Udf.read(Udf.write(Udf.read(text))).daughters())
                .hasSameSizeAs(Udf.read(text).daughters()));
  }

  @Test
  void depthIsLimited() {
    assertThatThrownBy(() -> Udf.read("(1 a 0 0 1 ".repeat(100_000)))
        .hasMessageContaining("more than 500 deep");
  }
}
