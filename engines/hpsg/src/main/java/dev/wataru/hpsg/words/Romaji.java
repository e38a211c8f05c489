package dev.wataru.hpsg.words;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Japanese in Hepburn romanisation, with long vowels unmarked as in passports: Tokyo, Sato. */
public final class Romaji {
  private static final String KANA =
      "アイウエオカキクケコガギグゲゴサシスセソザジズゼゾタチツテトダヂヅデドナニヌネノハヒフヘホ" + "バビブベボパピプペポマミムメモヤユヨラリルレロワヰヱヲヴヵヶヮ";
  private static final List<String> SYLLABLES =
      List.of(
          ("a i u e o ka ki ku ke ko ga gi gu ge go sa shi su se so za ji zu ze zo ta chi tsu te to"
                  + " da ji zu de do na ni nu ne no ha hi fu he ho ba bi bu be bo pa pi pu pe po"
                  + " ma mi mu me mo ya yu yo ra ri ru re ro wa i e o vu ka ke wa")
              .split(" "));
  private static final String SMALL_KANA = "ァィゥェォャュョ";
  private static final List<String> GLIDES = List.of("a", "i", "u", "e", "o", "ya", "yu", "yo");

  private Romaji() {}

  /**
   * A name in capitalised words, such as {@code Yamada Taro} for 山田太郎. Kanji are read with IPADIC;
   * a word that it cannot read stays as it is.
   */
  public static String name(String text) {
    StringJoiner name = new StringJoiner(" ");
    for (String part : JapaneseText.narrow(text).split("[・･=\\p{Z}\\s]+")) {
      List<String> words = words(part);
      boolean unread = String.join("", words).codePoints().anyMatch(Character::isIdeographic);
      for (String word : unread ? List.of(part) : words) {
        if (!word.isEmpty()) {
          name.add(Character.toUpperCase(word.charAt(0)) + word.substring(1));
        }
      }
    }
    return name.toString();
  }

  /** A new word starts only at a proper noun that follows another: a given name, for instance. */
  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder kana = new StringBuilder();
    boolean afterName = false;
    for (Morpheme morpheme : Morpheme.of(new JapaneseText(text).text())) {
      boolean isName =
          morpheme.tag().startsWith("名詞-固有名詞")
              && morpheme.form().codePoints().anyMatch(Character::isIdeographic);
      if (afterName && morpheme.tag().startsWith("名詞-固有名詞")) {
        words.add(ofKana(kana.toString()));
        kana.setLength(0);
      }
      afterName = isName;
      boolean latin = JapaneseText.narrow(morpheme.form()).chars().allMatch(c -> c < 0x80);
      kana.append(latin ? morpheme.form() : withLongVowels(morpheme));
    }
    words.add(ofKana(kana.toString()));
    return words;
  }

  /** The pronunciation tells the long o of トウキョウ from the two vowels of イノウエ. */
  private static String withLongVowels(Morpheme morpheme) {
    char[] kana = morpheme.reading().toCharArray();
    String spoken = morpheme.pronunciation();
    for (int i = 0; i < kana.length && kana.length == spoken.length(); i++) {
      if (spoken.charAt(i) == 'ー' && (kana[i] == 'ウ' || kana[i] == 'オ')) {
        kana[i] = 'ー';
      }
    }
    return new String(kana);
  }

  /** Hiragana and katakana in lower case, letter by letter. Other characters stay. */
  public static String ofKana(String text) {
    StringBuilder out = new StringBuilder();
    char previous = ' ';
    for (char letter : new JapaneseText(text).text().toCharArray()) {
      char c = letter >= 'ぁ' && letter <= 'ゖ' ? (char) (letter + 'ア' - 'あ') : letter;
      if (KANA.indexOf(c) >= 0) {
        String syllable = SYLLABLES.get(KANA.indexOf(c));
        boolean vowel = "aiueoy".indexOf(syllable.charAt(0)) >= 0;
        if (previous == 'ッ' && !vowel) {
          out.append(syllable.startsWith("ch") ? 't' : syllable.charAt(0));
        } else if (previous == 'ン' && vowel) {
          out.append('\'');
        }
        out.append(syllable);
      } else if (SMALL_KANA.indexOf(c) >= 0) {
        glide(out, previous, GLIDES.get(SMALL_KANA.indexOf(c)));
      } else if (c == 'ン') {
        out.append('n');
      } else if (c != 'ッ' && c != 'ー') {
        out.append(c);
      }
      previous = c;
    }
    return JapaneseText.narrow(out.toString());
  }

  /** A small kana replaces the vowel before it: キャ is kya, シャ sha, ファ fa and ウィ wi. */
  private static void glide(StringBuilder out, char previous, String glide) {
    if (KANA.indexOf(previous) < 0) {
      out.append(glide);
      return;
    }
    String syllable = SYLLABLES.get(KANA.indexOf(previous));
    if (syllable.endsWith(glide)) {
      return;
    }
    out.setLength(out.length() - 1);
    String vowel = glide.substring(glide.length() - 1);
    out.append(
        switch (syllable) {
          case "shi", "chi", "ji" -> vowel;
          case "u", "ku", "gu" -> "w" + vowel;
          case "i" -> "y" + vowel;
          default -> glide;
        });
  }
}
