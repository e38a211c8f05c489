package dev.wataru.serdes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Selector;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainJsonTest {
  @Test
  void readsWhatItWritesAndFillsInDefaults() {
    Document document =
        PlainJson.read(
            "{\"text\":\"犬\",\"to\":null,\"select\":\"oracle\",\"references\":[\"dog\"]}",
            new Document());
    assertThat(document.getSelect()).isEqualTo(Selector.oracle);
    assertThat(PlainJson.write(document))
        .hasToString(
            "{\"text\":\"犬\",\"select\":\"oracle\",\"references\":[\"dog\"],\"lines\":false,\"explain\":false,\"format\":\"text\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"text": "a"                    | malformed at 1:13
          {"text": "a"} {}                | malformed
          {"text": "a", "text": "b"}      | Duplicate
          {}                              | "text" is missing
          {"text": 1}                     | "text" needs a value of type string
          {"txet": "a"}                   | "txet" is not one of [text, id,
          {"text": "a", "select": "best"} | "select" needs one of [first, oracle, ranked]
          """)
  void namesWhatIsWrong(String json, String why) {
    assertThatThrownBy(() -> PlainJson.read(json, new Document()))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining(why);
  }

  @Test
  void refusesDeepNesting() {
    assertThatThrownBy(() -> PlainJson.read("{\"text\":" + "[".repeat(100_000), new Document()))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("nesting depth");
  }
}
