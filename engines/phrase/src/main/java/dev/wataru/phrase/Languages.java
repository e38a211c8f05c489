package dev.wataru.phrase;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;

/**
 * What the engine knows of its two languages without training.
 *
 * @param english whether the target is English, whose words it can inflect
 */
record Languages(Writing source, Writing target, boolean english) {
  /** Japanese is cut by IPADIC, and any other language at its spaces. */
  static Languages usual(String from, String to) {
    return new Languages(writing(from), writing(to), language(to).equals("en"));
  }

  private static Writing writing(String tag) {
    return language(tag).equals("ja") ? Writing.IPADIC : Writing.SPACES;
  }

  private static String language(String tag) {
    return Locale.forLanguageTag(tag).getLanguage();
  }

  static Languages read(ByteBuffer in) {
    return new Languages(
        Writing.valueOf(Bytes.text(in)), Writing.valueOf(Bytes.text(in)), in.get() != 0);
  }

  void writeTo(DataOutputStream out) throws IOException {
    Bytes.putText(out, source.name());
    Bytes.putText(out, target.name());
    out.writeBoolean(english);
  }

  /** Whether kana and kanji must not stand in a translation. */
  boolean romanises() {
    return source == Writing.IPADIC && target != Writing.IPADIC;
  }

  Writing.Joined write(List<String> words) {
    return target.join(Casing.restore(words));
  }
}
