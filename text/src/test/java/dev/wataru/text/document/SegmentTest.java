package dev.wataru.text.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SegmentTest {
  /**
   * Fills a document's first sentence.
   *
   * @param pairs source words, each followed by the words that say it
   */
  private static String fill(Syntax syntax, String document, String target, String... pairs) {
    Segment segment = LayoutTest.of(document, syntax).sentences().get(0);
    List<Segment.Link> links = new ArrayList<>();
    for (int i = 0; i < pairs.length; i += 2) {
      int from = segment.text().indexOf(pairs[i]);
      int at = target.indexOf(pairs[i + 1]);
      links.add(new Segment.Link(from, from + pairs[i].length(), at, at + pairs[i + 1].length()));
    }
    return segment.fill(target, links);
  }

  @Test
  void markupFollowsItsWords() {
    assertThat(
            fill(
                Syntax.MARKDOWN,
                "[*白い*猫](u)を**見る**。",
                "See a white cat.",
                "白い",
                "white",
                "猫",
                "cat",
                "見る",
                "See"))
        .isEqualTo("**See** a [*white* cat](u).");
    assertThat(fill(Syntax.HTML, "<a href=u><code>ls</code></a>を見る。", "See Xqa."))
        .isEqualTo("See <a href=u><code>ls</code></a>.");
  }

  @Test
  void markupWithNoPlaceIsStillKept() {
    assertThat(fill(Syntax.MARKDOWN, "[猫](u)が寝る。", "Cats sleep.")).isEqualTo("[Cats sleep.](u)");
    assertThat(fill(Syntax.MARKDOWN, "[猫](u)と[犬](v)だ。", "Cats and dogs.", "猫", "Cats"))
        .isEqualTo("[Cats](u) and dogs. ([犬](v))");
    assertThat(fill(Syntax.HTML, "猫が<!--a-->寝る。", "Cats sleep.")).isEqualTo("Cats sleep.<!--a-->");
  }

  @Test
  void aPhraseMayRunOnIntoTheNextSentence() {
    assertThat(fill(Syntax.HTML, "猫が<b>寝る。犬だ</b>", "Cats sleep.", "寝る", "sleep"))
        .isEqualTo("Cats <b>sleep.");
  }

  @Test
  void aTranslationStaysText() {
    assertThat(fill(Syntax.HTML, "犬", "<b>R&D</b>")).isEqualTo("&lt;b&gt;R&amp;D&lt;/b&gt;");
    assertThat(fill(Syntax.MARKDOWN, "犬", "1. *a* [b](c) <d> e|f R&D &lt;"))
        .isEqualTo("1\\. \\*a\\* \\[b\\](c) \\<d\\> e\\|f R&D \\&lt;");
    assertThat(fill(Syntax.MARKDOWN, "[猫](u)だ", "Oh!cat", "猫", "cat")).isEqualTo("Oh\\![cat](u)");
  }

  @Test
  void standInsComeBackHoweverTheyAreCapitalised() {
    assertThat(fill(Syntax.MARKDOWN, "iPhoneは{a_b}の`*`だ", "IPhone is xqa's XQB."))
        .isEqualTo("iPhone is {a_b}'s `*`.");
  }

  @Test
  void aTranslationMustHoldEveryPlaceholder() {
    Segment segment = LayoutTest.of("{a}と{b}のCDだ", Syntax.TEXT).sentences().get(0);
    assertThat(segment.lostIn("Xqa")).contains("{b}");
    assertThat(segment.lostIn("Xqa and {b}")).isEmpty();
  }
}
