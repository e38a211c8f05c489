package dev.wataru.text;

import dev.wataru.semantics.SourceException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes that users saved into text. A byte-order mark decides first, then an encoding
 * that the user names; otherwise UTF-8, UTF-16, Shift_JIS, EUC-JP and ISO-2022-JP are told apart by
 * their contents. Bytes are never replaced, and a toss-up is refused.
 */
public final class Encodings {
  /** Windows' superset, with ① and ㈱, which is what files called Shift_JIS hold. */
  private static final Charset SHIFT_JIS = Charset.forName("windows-31j");

  private static final Charset EUC_JP = Charset.forName("x-eucJP-Open");
  private static final Charset ISO_2022_JP = Charset.forName("x-windows-50221");
  private static final Map<String, Charset> JAPANESE =
      Map.of("Shift_JIS", SHIFT_JIS, "EUC-JP", EUC_JP, "ISO-2022-JP", ISO_2022_JP);

  /** UTF-32 comes first, as its little-endian mark begins like that of UTF-16. */
  private static final List<Charset> MARKED =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")
          .map(Charset::forName)
          .toList();

  private static final Pattern JIS_ESCAPE = Pattern.compile("\u001B(?:\\$[@B]|\\([IJ])");
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?i)<(?:meta\\s[^>]*?charset|\\?xml\\s[^>]*?encoding)\\s*=\\s*[\"']?([a-z][\\w.:-]*)");

  /** How far into a file HTML lets the declaration of its encoding stand. */
  private static final int DECLARATION_BYTES = 1024;

  private Encodings() {}

  /** As much of the bytes as an encoding can read. */
  private record Reading(Charset charset, String text, boolean whole) {
    static Reading of(byte[] bytes, Charset charset) {
      CharBuffer chars = CharBuffer.allocate(bytes.length);
      ByteBuffer rest = ByteBuffer.wrap(bytes);
      boolean whole = charset.newDecoder().decode(rest, chars, true).isUnderflow();
      chars.flip();
      while (chars.hasRemaining() && chars.charAt(0) == '\uFEFF') {
        chars.get();
      }
      return new Reading(charset, chars.toString(), whole);
    }

    int lastLine() {
      return (int) (text + ".").lines().count();
    }
  }

  /**
   * The encoding of a name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Charset named(String name) {
    try {
      // Java's cp932 is IBM's code page, but users mean that of Windows.
      Charset charset = name.equalsIgnoreCase("cp932") ? SHIFT_JIS : Charset.forName(name);
      return JAPANESE.getOrDefault(charset.name(), charset);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "'%s' is not an encoding, such as UTF-8, UTF-16LE, Shift_JIS, EUC-JP or ISO-2022-JP"
              .formatted(name),
          e);
    }
  }

  /**
   * The text of some bytes, without a byte-order mark and with its own line endings.
   *
   * @param name what messages call the bytes
   * @param option what messages call the way to name an encoding
   * @throws SourceException if the bytes are not text, or their encoding is in doubt
   */
  public static String decode(byte[] bytes, @Nullable Charset given, String name, String option) {
    Reading reading = read(bytes, given, name, option);
    if (!reading.whole) {
      throw new SourceException(name, reading.lastLine(), "not valid " + label(reading.charset));
    }
    return reading.text;
  }

  /**
   * The encoding in which {@link #decode} would read some bytes, for a reader that has only a part
   * of a stream.
   *
   * @throws SourceException if it is in doubt
   */
  public static Charset of(byte[] bytes, @Nullable Charset given, String name, String option) {
    return read(bytes, given, name, option).charset;
  }

  /** What messages call an encoding. */
  public static String label(Charset charset) {
    return JAPANESE.keySet().stream()
        .filter(name -> charset.equals(JAPANESE.get(name)))
        .findAny()
        .orElse(charset.name());
  }

  private static Reading read(byte[] bytes, @Nullable Charset given, String name, String option) {
    Charset known = MARKED.stream().filter(each -> isMarked(bytes, each)).findFirst().orElse(given);
    return known == null ? detect(bytes, name, option) : Reading.of(bytes, known);
  }

  private static boolean isMarked(byte[] bytes, Charset charset) {
    byte[] mark = "\uFEFF".getBytes(charset);
    return Arrays.equals(bytes, 0, Math.min(mark.length, bytes.length), mark, 0, mark.length);
  }

  private static Reading detect(byte[] bytes, String name, String option) {
    if (IntStream.range(0, bytes.length).anyMatch(i -> Likeness.isControl(bytes[i]))) {
      for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        Reading wide = Reading.of(bytes, charset);
        if (wide.whole && Likeness.isUtf16(wide.text)) {
          return wide;
        }
      }
      if (IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == 0)) {
        throw new SourceException(
            name,
            "is not text, as it holds zero bytes; if it is, name its encoding with " + option);
      }
    }
    Reading utf8 = Reading.of(bytes, StandardCharsets.UTF_8);
    if (utf8.whole) {
      boolean jis = utf8.text.length() == bytes.length && JIS_ESCAPE.matcher(utf8.text).find();
      return jis ? Reading.of(bytes, ISO_2022_JP) : utf8;
    }
    if (Likeness.hasKana(utf8.text)) {
      return utf8; // Damaged, but plainly UTF-8.
    }
    return declared(bytes).orElseGet(() -> legacy(bytes, name, utf8.lastLine(), option));
  }

  /** The reading that an HTML or XML file asks for, if it fits. */
  private static Optional<Reading> declared(byte[] bytes) {
    int length = Math.min(bytes.length, DECLARATION_BYTES);
    return DECLARATION
        .matcher(new String(bytes, 0, length, StandardCharsets.ISO_8859_1))
        .results()
        .map(match -> match.group(1))
        .filter(label -> Charset.isSupported(label) && !label.regionMatches(true, 0, "utf", 0, 3))
        .findFirst()
        .map(label -> Reading.of(bytes, named(label)))
        .filter(Reading::whole);
  }

  private static Reading legacy(byte[] bytes, String name, int line, String option) {
    List<Reading> all = Stream.of(SHIFT_JIS, EUC_JP).map(each -> Reading.of(bytes, each)).toList();
    List<Reading> whole = all.stream().filter(Reading::whole).toList();
    List<Reading> likely = whole.stream().filter(each -> Likeness.hasKana(each.text)).toList();
    if (likely.isEmpty()) {
      likely = whole.stream().filter(each -> Likeness.isKanalessJapanese(each.text)).toList();
    }
    if (likely.size() == 1) {
      return likely.get(0);
    }
    if (likely.size() > 1) {
      throw new SourceException(
          name, line, "could be Shift_JIS or EUC-JP; name the encoding with " + option);
    }
    return all.stream()
        .filter(each -> Likeness.hasKana(each.text))
        .findFirst()
        .orElseThrow(
            () ->
                new SourceException(
                    name,
                    line,
                    "not valid UTF-8, nor plainly Shift_JIS or EUC-JP; name the encoding with "
                        + option));
  }
}
