package dev.wataru.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NgramModelTest {
  private static final String ARPA =
      """
      A remark.
      \\data\\
      ngram 1=4
      ngram 2=2
      ngram 3=1

      \\1-grams:
      -99\t<s>\t-0.5
      -1\t</s>
      -0.7\ta\t-0.25
      -0.9 b 0.125

      \\2-grams:
      -0.2\t<s> a\t-0.1
      -0.3\tb </s>

      \\3-grams:
      -0.05\t<s> a b

      \\end\\
      """;

  @TempDir Path folder;

  private static List<List<String>> corpus(int sentences, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                Stream.generate(() -> "w" + (int) Math.pow(300, random.nextDouble()))
                    .limit(random.nextInt(9))
                    .toList())
        .limit(sentences)
        .toList();
  }

  private NgramModel arpa(String text) {
    try {
      return NgramModel.readArpa(Files.writeString(folder.resolve("m.arpa"), text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everyContextHasADistributionWhateverTheCorpusSize() {
    for (int size : new int[] {0, 1, 5, 2000}) {
      for (int order : new int[] {1, 2, 4}) {
        NgramModel model = NgramModel.train(corpus(size, 1), order);
        for (List<String> sentence : corpus(8, 1)) {
          int[] context =
              IntStream.concat(
                      IntStream.of(NgramModel.BEGIN), sentence.stream().mapToInt(model::id))
                  .toArray();
          for (int from = 0; from <= context.length; from++) {
            double sum = 0;
            for (int word = 0; word < model.words(); word++) {
              sum += Math.exp(model.logProbability(context, from, context.length, word));
            }
            assertThat(sum).isCloseTo(1, within(0.002));
          }
        }
      }
    }
  }

  @Test
  void lowerOrdersCountContextsAndNotOccurrences() {
    NgramModel model =
        NgramModel.train(List.of(List.of("a", "b"), List.of("a", "b"), List.of("b")), 2);
    // a, b and the end follow 1, 2 and 1 words. Discounts free 2 of these 4 for four words.
    double b = (2 - 1) / 4.0 + 0.5 / 4;
    int[] context = {model.id("a")};
    assertThat(Math.exp(model.logProbability(context, 0, 0, model.id("b"))))
        .isCloseTo(b, within(0.001));
    assertThat(Math.exp(model.logProbability(context, 0, 1, model.id("b"))))
        .isCloseTo((2 - 1) / 2.0 + 0.5 * b, within(0.001));
  }

  @Test
  void discountsComeFromTheCountsOfCounts() {
    // Counts of 1 (four, with the end), 2 (two), 3 and 4: Y = 1/2, D = 1/2, 5/4 and 1.
    NgramModel model = NgramModel.train(List.of(List.of("abcddeefffgggg".split(""))), 1);
    double floor = (4 * 0.5 + 2 * 1.25 + 2 * 1) / 15 / 9;
    assertThat(Math.exp(model.logProbability(new int[0], 0, 0, model.id("d"))))
        .isCloseTo((2 - 1.25) / 15 + floor, within(0.0002));
  }

  @Test
  void bothFormatsKeepEveryScore() throws IOException {
    NgramModel model = NgramModel.train(corpus(500, 2), 5);
    model.write(folder.resolve("m.bin"));
    StringWriter text = new StringWriter();
    model.writeArpa(text);
    try (var out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("m.gz")))) {
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }
    for (NgramModel copy :
        List.of(
            NgramModel.open(folder.resolve("m.bin")),
            NgramModel.readArpa(folder.resolve("m.gz")))) {
      for (List<String> sentence : corpus(600, 2)) {
        assertThat(copy.sentence(sentence)).isEqualTo(model.sentence(sentence));
      }
    }
  }

  @Test
  void aPrunedArpaModelBacksOff() {
    NgramModel model = arpa("\uFEFF" + ARPA.replace("\n", "\r\n"));
    assertThat(model.sentence(List.of("a", "b")) / Math.log(10))
        .isCloseTo(-0.2 - 0.05 - 0.3, within(0.001));
    assertThat(model.sentence(List.of("a", "a")) / Math.log(10))
        .isCloseTo(-0.2 + (-0.1 - 0.25 - 0.7) + (-0.25 - 1), within(0.001));
    assertThat(model.sentence(List.of("unheard"))).isBetween(-30.0, -15.0);
  }

  @Test
  void aWordSpelledLikeAMarkIsText() {
    NgramModel model = NgramModel.train(List.of(List.of("a", "</s>", "<s>", "b")), 3);
    assertThat(model.sentence(List.of("<s>"))).isEqualTo(model.sentence(List.of("unheard")));
  }

  @Test
  void brokenArpaIsRefusedAtItsLine() {
    assertThatThrownBy(() -> arpa(ARPA.replace("b </s>", "c </s>")))
        .hasMessageEndingWith("m.arpa:15: the word c is not among the 1-grams");
    assertThatThrownBy(() -> arpa(ARPA.replace("b </s>", "<s> a"))).hasMessageContaining("twice");
    Mangler.check(ARPA, 3, SourceException.class, text -> arpa(text).sentence(List.of("a", "b")));
  }

  @Test
  void aDamagedOrForeignFileIsRefused() throws IOException {
    Path file = folder.resolve("m.bin");
    NgramModel.train(corpus(5, 1), 2).write(file);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));
    assertThatThrownBy(() -> NgramModel.open(file)).hasMessageContaining("damaged");
    bytes[7]++;
    Path later = Files.write(folder.resolve("later.bin"), bytes);
    assertThatThrownBy(() -> NgramModel.open(later)).hasMessageContaining("format 2");
    Path other = Files.writeString(folder.resolve("m.txt"), ARPA);
    assertThatThrownBy(() -> NgramModel.open(other)).hasMessageContaining("not an n-gram model");
  }
}
