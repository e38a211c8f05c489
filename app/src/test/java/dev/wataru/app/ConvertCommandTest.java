package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.semantics.codec.Codecs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ConvertCommandTest {
  private static final String RAIN =
      "[ LTOP: h0 INDEX: e2 [ e TENSE: past ] RELS: < [ \"_rain_v_rel\"<3:9> LBL: h1 ARG0: e2 ] > HCONS: < h0 qeq h1 > ]\n";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  private int convert(String input, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("in"), input);
    String[] args =
        Stream.concat(Stream.of("convert", file.toString()), Stream.of(options.split(" ")))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  @Test
  void convertsEachStructureAndNormalizesPredicates() throws IOException {
    assertThat(convert(RAIN + RAIN, "--to eds")).isZero();
    assertThat(out).hasToString("{e2: e2:_rain_v<3:9>{e TENSE past}[]}\n".repeat(2));
  }

  @Test
  void drawsAllStructuresInOnePictureWhereTextStaysText() throws Exception {
    String dogs =
        """
        [ <0:11> "<Dogs> bark" TOP: h0 RELS: < [ _dog_n<1:5> LBL: h3 ARG0: x4 CARG: "a&b" ]
          [ udef_q LBL: h5 ARG0: x4 RSTR: h6 ] [ _bark_v<7:11> LBL: h1 ARG0: e2 ARG1: x4 ] >
          HCONS: < h0 qeq h1 h6 qeq h3 > ]
        """;
    assertThat(convert(dogs + RAIN, "--to svg")).as(err.toString()).isZero();
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(out.toString())))
            .getElementsByTagName("text");
    assertThat(
            IntStream.range(0, texts.getLength()).mapToObj(at -> texts.item(at).getTextContent()))
        .containsExactly(
            "RSTR/H",
            "ARG1/NEQ",
            "udef_q",
            "_dog_n(a&b)",
            "_bark_v",
            "<",
            "Dogs> ",
            "bark",
            "_rain_v");
  }

  @Test
  void optionsChooseWhatIsKept() throws IOException {
    assertThat(convert(RAIN, "-t eds --no-lnk --no-properties --keep-predicates")).isZero();
    assertThat(out).hasToString("{e2: e2:_rain_v_rel{e}[]}\n");
  }

  @Test
  void whatCameBeforeAFaultIsAWholeDocument() throws IOException {
    assertThat(convert(RAIN + "[ TOP h0 ]", "--to dmrsjson")).isOne();
    assertThat(err.toString()).contains("in:2: expected ':'");
    assertThat(Codecs.DMRS_JSON.read(out.toString())).hasSize(1);
  }

  @Test
  void checkingNamesEachFault() throws IOException {
    assertThat(convert(RAIN + RAIN.replace("qeq h1", "qeq h5"), "--check")).isOne();
    assertThat(err.toString().lines())
        .singleElement()
        .asString()
        .endsWith("structure 2: h0 is qeq to h5, which labels nothing");
  }

  @Test
  void nodesThatPenmanCannotHoldAreReported() throws IOException {
    assertThat(convert("dmrs { [top=1] 1 [a]; 2 [b]; }", "-f simpledmrs -t dmrs-penman")).isZero();
    assertThat(err.toString()).contains("left out: b");
  }

  @Test
  void impossibleRequestsAreUsageErrors() throws IOException {
    assertThat(convert("", "--from eds --to mrx")).isEqualTo(2);
    assertThat(convert("", "--to amr")).isEqualTo(2);
    assertThat(err.toString())
        .contains("an EDS has no scope", "'amr' is not one of simplemrs, ace");
  }
}
