package dev.wataru.phrase;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The words that negate a Japanese sentence. Word links often miss them, as English says them
 * elsewhere, and a translation without its "not" reads as well as the right one. For any pair but
 * Japanese and English, nothing is lost or added.
 *
 * @param sure those that a translation must say
 * @param possible those too that it may say, such as the ない of なければならない or the 不 of 不可能
 */
record Negation(boolean known, Set<Word> sure, Set<Word> possible) {
  private static final Set<String> ENDINGS = Set.of("ない", "無い", "ぬ", "ん", "まい");
  private static final Pattern HINT =
      Pattern.compile("[不無非未].*|な|.*(ない|なく|ず|ません).*|だめ|駄目|いいえ|いや|禁止");

  /** What stands before and after a negative ending, joined by a bar, where English has none. */
  private static final Pattern IDIOM =
      Pattern.compile(
          "(なけれ|ね|なく|ない)(ば|ては|ちゃ|と)(なら|なり|いけ)(ませ)?\\|"
              + "|\\|(ば|ては|ちゃ|と)(なら|なり|いけ)"
              + "|(かも(しれ|知れ)|(違|ちが)い(あり)?|しか[^、。]{0,6}|(ざる|ず)[をに][得えはい][^、。]{0,3})(ませ)?\\|"
              + "|\\|(を[得え]|にはい|(でしょう|です)?か(しら|な)?[。?]?$|うちに)");

  private static final Set<String> ENGLISH =
      Set.of(
          ("not no never cannot none nobody nothing nowhere neither nor without unless"
                  + " hardly scarcely seldom rarely unable impossible")
              .split(" "));

  /** Words that can say a negation, but as often say none. */
  private static final Set<String> WEAK = Set.of("few", "little", "fail", "fails", "failed");

  private static final int CONTEXT = 6;

  /** The log-odds from which the bitext counts as bearing the source's words out. */
  private static final double CLEAR = 1.5;

  static Negation of(List<Word> words, Languages languages) {
    boolean known = languages.source() == Writing.IPADIC && languages.english();
    Negation found = new Negation(known, new HashSet<>(), new HashSet<>());
    for (int i = 0; known && i < words.size(); i++) {
      Word word = words.get(i);
      boolean ending =
          ENDINGS.contains(word.lemma())
              && (word.tag().startsWith("助動詞") || word.tag().startsWith("形容詞"));
      if (ending || HINT.matcher(word.form()).matches()) {
        found.possible.add(word);
      }
      if (ending && !IDIOM.matcher(context(words, i)).find()) {
        found.sure.add(word);
      }
    }
    return found;
  }

  private static String context(List<Word> words, int at) {
    return String.join("", Word.forms(words.subList(Math.max(0, at - CONTEXT), at)))
        + "|"
        + String.join("", Word.forms(words.subList(at + 1, Math.min(words.size(), at + CONTEXT))));
  }

  /** How many negations of some source words their translation lacks. */
  int lost(List<Word> source, List<String> target) {
    long wanted = sure.isEmpty() ? 0 : source.stream().filter(sure::contains).count();
    return wanted == 0
        ? 0
        : (int)
            Math.max(
                0,
                wanted
                    - target.stream().filter(word -> negates(word) || WEAK.contains(word)).count());
  }

  /** How many negations the translation of some source words has beyond theirs. */
  int added(List<Word> source, List<String> target) {
    int said = 0;
    for (String word : target) {
      said += known && negates(word) ? 1 : 0;
    }
    return said == 0
        ? 0
        : (int) Math.max(0, said - source.stream().filter(possible::contains).count());
  }

  /**
   * Whether a whole translation says the opposite of its sentence.
   *
   * @param odds those of a negation in it, by which the bitext tells idioms such as 申し訳ない apart
   */
  boolean isReversed(List<String> target, double odds) {
    return isSaid(target)
        ? known && possible.isEmpty() && odds < -CLEAR
        : !sure.isEmpty() && odds > CLEAR && target.stream().noneMatch(WEAK::contains);
  }

  static boolean isSaid(List<String> english) {
    return english.stream().anyMatch(Negation::negates);
  }

  private static boolean negates(String word) {
    return ENGLISH.contains(Writing.lower(word)) || word.endsWith("n't");
  }
}
