package dev.wataru.packs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Correction.Term;
import dev.wataru.packs.CorrectionFile.Content;
import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectionFileTest {
  private static final String TBX =
      """
      <?xml version="1.0"?>
      <!DOCTYPE martif SYSTEM "TBXcoreStructV02.dtd">
      <martif><text><body><termEntry>
        <langSet xml:lang="ja-JP"><tig><term>サーバ</term></tig><ntig><termGrp><term>サーバー</term></termGrp></ntig></langSet>
        <langSet xml:lang="en-US">
          <tig><term>box</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig>
          <tig><term>host</term></tig>
          <tig><term>server</term><termNote type="partOfSpeech">noun</termNote>
            <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></tig>
        </langSet></termEntry>
      <conceptEntry><langSec xml:lang="ja"><termSec><term>門</term></termSec></langSec>
        <langSec xml:lang="de"><termSec><term>Tor</term></termSec></langSec></conceptEntry>
      </body></text></martif>
      """;

  private static final String TMX =
      """
      <tmx version="1.4"><body><tu>
        <tuv xml:lang="EN"><seg>Hello, <bpt i="1">&lt;b></bpt><ph>{name}</ph><ept i="1">&lt;/b></ept> &amp; co.</seg></tuv>
        <tuv lang="ja"><seg><![CDATA[こんにちは。]]></seg></tuv>
      </tu></body></tmx>
      """;

  @TempDir static Path folder;
  private static Revision revision;
  private final List<String> warnings = new ArrayList<>();

  @BeforeAll
  static void open() throws IOException {
    Pack pack =
        Samples.build(Samples.recipe(folder.resolve("recipe"), Samples.TOML), folder.resolve("out"))
            .open();
    revision = new Revision(pack, pack.spec().direction(null, null), Samples.QUIET);
  }

  private List<String> read(String name, String text, Content content) {
    return CorrectionFile.read(name, text, content, "--as", revision, warnings::add).stream()
        .map(
            found ->
                found instanceof Term term
                    ? term.source() + "=" + term.target() + "/" + term.partOfSpeech()
                    : String.join("=", StoredCorrection.content(found).subList(1, 3)))
        .toList();
  }

  private List<String> read(String name, String text) {
    return read(name, text, null);
  }

  @Test
  void aGlossaryReadsTheSameHoweverItWasSaved() {
    for (String text :
        List.of(
            "ポッド,pod\n動く,run,verb\n",
            "ﾎﾟｯﾄﾞ\tｐｏｄ\n\n動く\trun\tv.\n",
            "Our terms;;\n;;\n原語;訳語;品詞\nポッド;pod;\n;;\n動く;run;動詞\n",
            "Note,English,Part of speech,Japanese\n\"new, in 2.0\",pod,,ポッド\n,run,Verb,動く\n",
            "ja-JP,en-US,POS\nポッド,pod\n動く,run,verb")) {
      assertThat(read("terms.csv", text)).as(text).containsExactly("ポッド=pod/null", "動く=run/VERB");
    }
  }

  @Test
  void sentencesAreToldFromTermsOrElseTheUserIsAsked() {
    assertThat(read("a.tsv", "はい。\tYes, I do.\n")).containsExactly("はい。=Yes, I do.");
    String mixed = "はい。\tYes.\n保存\tSave\n";
    assertThatThrownBy(() -> read("a.tsv", mixed))
        .hasMessageContainingAll("line 1", "line 2", "--as sentences");
    assertThat(read("a.tsv", mixed, Content.SENTENCES)).containsExactly("はい。=Yes.", "保存=Save");
  }

  @Test
  void everyBrokenRowIsNamed() {
    assertThatThrownBy(() -> read("a.csv", "犬,dog\n猫,\n鳥,bird,noun,extra\n魚," + "x".repeat(101)))
        .hasMessageContainingAll(
            "a.csv:2: the target term is missing",
            "a.csv:3: the row has 4 cells",
            "a.csv:4: the target term has more than 100");
    assertThatThrownBy(() -> read("a.csv", "犬,dog\n".repeat(200_002)))
        .hasMessageContaining("more than 200000 entries");
    assertThatThrownBy(() -> read("a.csv", "犬,dog" + ",x".repeat(2_000_000)))
        .hasMessageContaining("more than 2000000 commas");
    assertThatThrownBy(() -> read("a.csv", "source,target\n"))
        .hasMessageContaining("it has no rule, term or sentence");
  }

  @Test
  void aTermBaseGivesThePreferredTermAndAMemoryItsText() {
    assertThat(read("a.xml", TBX)).containsExactly("サーバ=server/NOUN", "サーバー=server/NOUN");
    assertThat(warnings).singleElement().asString().startsWith("a.xml:11: left out");
    assertThat(read("a.tmx", TMX)).containsExactly("こんにちは。=Hello, {name} & co.");
  }

  @Test
  void xmlNeitherExpandsEntitiesNorNestsWithoutEnd() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "outside");
    for (String entity : List.of("SYSTEM \"" + other.toUri() + "\"", "\"outside\"")) {
      String text = "<!DOCTYPE tmx [<!ENTITY e " + entity + ">]>" + TMX.replace("&amp;", "&e;");
      assertThatThrownBy(() -> read("a.tmx", text))
          .hasMessageStartingWith("a.tmx:2:")
          .hasMessageNotContaining("outside");
    }
    for (String start : List.of("<tmx>", "<tmx><tu>")) {
      assertThatThrownBy(() -> read("a.tmx", start + "<hi>".repeat(100_000)))
          .hasMessageContaining("nested more than 64");
    }
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    Mangler.check(TBX, 7, SourceException.class, text -> read("a.tbx", text));
    Mangler.check(TMX, 7, SourceException.class, text -> read("a.tmx", text));
    Mangler.check(
        "source,target,pos\nポッド,\"pod\",n\n動く,run,verb\n",
        7,
        SourceException.class,
        text -> read("a.csv", text));
  }
}
