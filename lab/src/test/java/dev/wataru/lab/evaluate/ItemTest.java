package dev.wataru.lab.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.semantics.SourceException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ItemTest {
  private static List<String> references(String row) {
    return Item.readAll(row, "corpus").get(0).references();
  }

  @Test
  void quotationMarksAreTextUnlessASpreadsheetAddedThem() {
    assertThat(references("1\ta\t\"Go.\"\t\"Go,\" I said, \"now.\""))
        .containsExactly("\"Go.\"", "\"Go,\" I said, \"now.\"");
    assertThat(references("1\ta\t\"I said \"\"go\"\".\"")).containsExactly("I said \"go\".");
    assertThat(references("\"1\"\t\"a\"\t\"Go.\"\t\"\"")).containsExactly("Go.");
  }

  @Test
  void aHeaderChoosesTheColumns() {
    assertThat(Item.readAll("Reference;note;;Source;ID;ref 2\nDog.;old;;犬;7;A dog.", "corpus"))
        .containsExactly(new Item("7", "犬", List.of("Dog.", "A dog.")));
  }

  @Test
  void anyTextGivesWholeItemsOrAFaultWithItsLine() {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "b\t", "犬\t", "\t", "\n", "\"", " ", "id");
    int read = 0;
    for (int i = 0; i < 5000; i++) {
      String text =
          random
              .ints(random.nextInt(12), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      try {
        for (Item item : Item.readAll(text, "corpus")) {
          assertThat(List.of(item.id(), item.source(), item.references().get(0)))
              .doesNotContain("");
          read++;
        }
      } catch (SourceException e) {
        assertThat(e).hasMessageMatching("corpus:\\d+: .+");
      }
    }
    assertThat(read).isGreaterThan(100);
  }
}
