package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Documents as users bring them, through the starter pack. */
class DocumentsTest {
  private static final Path STARTER =
      Path.of(System.getProperty("wataru.root"), "packs", "starter");

  @TempDir Path folder;

  private Invocation translate(String name, String text, String charset, Object... options)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name), text, Charset.forName(charset));
    return new Invocation("translate", "--direct", "--pack", STARTER, file, List.of(options));
  }

  @Test
  void markdownKeepsItsMarkupOnTheSameWords() throws IOException {
    String markdown =
        """
        # 私は学生です

        **猫**が[机の下](a.html)で
        寝ています。私は`README.md`を読みました。

        - {name}さんは*白い*犬を見ました。
        - 猫が{count}匹います。
        - This stays.  So does this.
        - ほげ**ほげ**の&amp;ｦ。
        """;
    Invocation run = translate("a.md", markdown, "UTF-8");
    assertThat(run.out())
        .isEqualTo(
            """
            # I am a student.

            The **cat** is sleeping [under the desk](a.html). I read `README.md`.

            - {name} saw a *white* dog.
            - There are {count} cats.
            - This stays.  So does this.
            - ほげ**ほげ**の&amp;ｦ。
            """);
    assertThat(run.err()).contains("6 sentences: 5 translated, 1 untranslated");
  }

  @Test
  void htmlIsKnownByItsFirstTagOrByAnOption() throws IOException {
    assertThat(translate("a", "<html lang=ja><p>私は<b>iPhone</b>を買いました。", "EUC-JP").out())
        .isEqualTo("<html lang=en><p>I bought <b>iPhone</b>.\n");
    assertThat(translate("a", "<pre>犬が走る。</pre>\n", "UTF-8", "--input-format=html").out())
        .isEqualTo("<pre>犬が走る。</pre>\n");
  }

  @Test
  void descriptionsAndTitlesAreTranslatedWhereverTheyStand() throws IOException {
    String page =
        """
        <img src=a.png alt=犬が走る。><p title='猫は寝ません。犬が走る。' data-x="犬が走る。">
        <a href=u title="犬が走る。">猫</a>が寝る。<p translate=no title="犬が走る。"><img alt=ほげ>
        """;
    assertThat(translate("a.html", page, "UTF-8").out())
        .isEqualTo(
            """
            <img src=a.png alt="The dog runs."><p title='The cat doesn&#39;t sleep. The dog runs.' data-x="犬が走る。">
            The <a href=u title="The dog runs.">cat</a> sleeps.<p translate=no title="犬が走る。"><img alt=ほげ>
            """);
    String note = "```\n![犬が走る。](a.png)\n```\n![犬が走る。](a.png \"猫が寝る。\")\n";
    assertThat(translate("a.md", note, "UTF-8").out())
        .isEqualTo("```\n![犬が走る。](a.png)\n```\n![The dog runs.](a.png \"The cat sleeps.\")\n");
    assertThat(translate("a.html", page, "UTF-8", "--format=jsonl").out())
        .contains("title=\\\"犬が走る。\\\">猫</a>")
        .doesNotContain("\uFDD0");
  }

  @Test
  void aWrappedSentenceIsWholeWhereverAFileIsCutIntoDocuments() throws IOException {
    String line = "犬が走る。".repeat(4) + "猫が机の下で寝て\nいます。犬が走る。\n";
    assertThat(translate("a.txt", line.repeat(5), "UTF-8").out())
        .isEqualTo(
            ("The dog runs. ".repeat(4) + "The cat is sleeping under the desk. The dog runs.\n")
                .repeat(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "Shift_JIS", "EUC-JP", "ISO-2022-JP"})
  void everyEncodingGivesTheSame(String charset) throws IOException {
    assertThat(translate("a.txt", "私はｺｰﾋｰを飲みます｡\r猫が２匹います。\r\n", charset).out())
        .isEqualTo(translate("b.txt", "私はコーヒーを飲みます。\n猫が2匹います。\n", "UTF-8").out())
        .startsWith("I drink coffee.\nThere are ");
  }

  @Test
  void aDoubtfulEncodingIsSettledByTheOption() throws IOException {
    assertThat(translate("a.txt", "ｺｰﾋｰ", "Shift_JIS").err())
        .endsWith("a.txt:1: could be Shift_JIS or EUC-JP; name the encoding with --encoding\n");
    assertThat(translate("a.txt", "ｺｰﾋｰ", "Shift_JIS", "--encoding=sjis", "--format=jsonl").out())
        .contains("\"source\":\"ｺｰﾋｰ\"");
  }

  @Test
  void aFileOverALimitIsRefusedByName() throws IOException {
    Invocation run = translate("a.html", "<div>".repeat(600), "UTF-8");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err())
        .endsWith("a.html: the document is over the limit of 500 levels of nesting\n");
  }
}
