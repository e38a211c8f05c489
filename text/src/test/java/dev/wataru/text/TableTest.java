package dev.wataru.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static Table read(String text) {
    return Table.read(text, "t", 2, cells -> cells.get(0).equals("source"));
  }

  private static List<List<String>> cells(String text) {
    return read(text).rows().stream().map(Table.Row::cells).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "犬\tdog, hound\n猫\tcat",
        "source,target\r\n犬,\"dog, hound\"\r\n猫,cat\r\n",
        "犬;dog, hound\r;\r\r猫;cat;\r",
        "Terms, 2nd draft;\n\nsource;target\n犬;dog, hound\n猫;cat\n",
        "Terms, 2nd draft\n\nsource,target\n犬,\"dog, hound\"\n猫,cat\n",
        "Terms\nsource\ttarget\n\"犬\"\t\"dog, hound\"\n　猫 \tcat\n",
        "Terms\n\n犬\tdog, hound\n猫\tcat",
        "sep=|\n犬|dog, hound\n猫|cat",
        ",source,target\n,犬, \"dog, hound\"\n,猫,cat",
      })
  void everyWayToSaveATableGivesTheSameRows(String text) {
    assertThat(cells(text)).containsExactly(List.of("犬", "dog, hound"), List.of("猫", "cat"));
  }

  @Test
  void countsTheLinesOfQuotedCells() {
    Table table = read("source,target\n犬,\"a \"\"b\"\"\nc\"\n\n猫");
    assertThat(table.header()).containsExactly("source", "target");
    assertThat(table.rows())
        .containsExactly(
            new Table.Row(2, List.of("犬", "a \"b\"\nc")), new Table.Row(5, List.of("猫")));
  }

  @Test
  void speechInATabbedCorpusSwallowsNoRow() {
    assertThat(cells("a\t\"Go.\nb\tNow.\""))
        .containsExactly(List.of("a", "\"Go."), List.of("b", "Now.\""));
  }

  @Test
  void aLaterRowIsNoHeader() {
    assertThat(cells("犬,dog\nsource,origin")).hasSize(2);
  }

  @Test
  void refusesAQuotationMarkThatIsNeverClosed() {
    assertThatThrownBy(() -> read("犬,dog\n猫,\"cat\n鳥,bird")).hasMessageStartingWith("t:2: ");
  }

  @Test
  void readsBackRandomCellsThatAreQuoted() {
    var random = new Random(4);
    for (int round = 0; round < 3_000; round++) {
      String delimiter = round % 2 == 0 ? "," : ";";
      List<List<String>> rows =
          Stream.generate(() -> List.of(cell(random), cell(random))).limit(3).toList();
      var text = new StringBuilder("source" + delimiter + "target\n");
      for (List<String> row : rows) {
        text.append(
            row.stream()
                .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(delimiter, "", "\n")));
      }
      assertThat(cells(text.toString())).isEqualTo(rows);
    }
  }

  private static String cell(Random random) {
    return random
        .ints(random.nextInt(5), 0, 6)
        .mapToObj(i -> ",;\"\n\t犬".substring(i, i + 1))
        .collect(Collectors.joining("", "a", "z"));
  }
}
