package dev.wataru.phrase;

import dev.wataru.api.PartOfSpeech;
import dev.wataru.phrase.English.Form;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The English forms that a word from a glossary or dictionary may take in a sentence. The n-gram
 * model seldom knows such a word, so the Japanese words around it narrow the choice.
 */
final class Inflection {
  private static final Set<String> PLURAL_MARKS = Set.of("たち", "達", "ら");
  private static final Set<String> VERB_ENDINGS = Set.of("た", "て", "ます", "ない", "れる", "たい");
  private static final Set<String> MANY =
      Set.of("多く", "たくさん", "複数", "すべて", "全て", "これら", "それら", "いくつか");

  private Inflection() {}

  /** Whether a word is する, which makes a verb of the noun before it. */
  static boolean isLightVerb(Word word) {
    return word.lemma().equals("する");
  }

  /** The dictionary forms of verbs that IPADIC does not know, such as ググる for ググっ and た. */
  static Stream<String> plainForms(String written, List<Word> words, int at) {
    boolean inflected = at + 1 < words.size() && VERB_ENDINGS.contains(words.get(at + 1).lemma());
    return inflected && written.matches(".*[っりら]")
        ? Stream.of(written.substring(0, written.length() - 1) + "る")
        : Stream.empty();
  }

  /** The verb of which a word may be the potential form, such as 読む for 読める; or else its lemma. */
  static String withoutPotential(Word word) {
    String lemma = word.lemma();
    int at = lemma.length() - 2;
    int row = at > 0 && word.tag().contains("一段") ? "えけげせてねべめれ".indexOf(lemma.charAt(at)) : -1;
    return row < 0 ? lemma : lemma.substring(0, at) + "うくぐすつぬぶむる".charAt(row);
  }

  /** The forms to offer, likeliest first. */
  static List<List<String>> of(
      List<String> target, PartOfSpeech kind, Word word, Sentence sentence, Writing writing) {
    List<Word> after = sentence.after(word);
    if (kind == PartOfSpeech.VERB) {
      List<Form> forms = writing == Writing.IPADIC ? verbForms(after) : List.of(Form.values());
      return forms.stream().map(form -> English.verb(target, form)).distinct().toList();
    }
    return kind == PartOfSpeech.NOUN && isPlural(sentence.before(word), after)
        ? List.of(English.plural(target))
        : List.of(target);
  }

  private static List<Form> verbForms(List<Word> after) {
    List<String> endings =
        after.stream()
            .takeWhile(
                word -> word.tag().matches("助動詞.*|動詞-(接尾|非自立).*") || word.form().matches("[てで]"))
            .map(word -> word.tag().contains("特殊・タ") ? "た" : word.lemma())
            .toList();
    if (endings.contains("れる") || endings.contains("られる")) {
      return List.of(Form.PARTICIPLE);
    } else if (endings.contains("いる")) {
      return List.of(Form.GERUND, Form.PARTICIPLE);
    } else if (!Collections.disjoint(
        endings, List.of("ない", "ん", "たい", "う", "くださる", "下さる", "なさる"))) {
      return List.of(Form.PLAIN);
    }
    return endings.contains("た")
        ? List.of(Form.PAST, Form.PLAIN)
        : List.of(Form.PLAIN, Form.THIRD_PERSON, Form.GERUND);
  }

  /** As in 三つのポッド, ポッドを三つ and 子供たち. */
  private static boolean isPlural(List<Word> before, List<Word> after) {
    int size = before.size();
    boolean linked = size > 1 && before.get(size - 1).form().equals("の");
    return (!after.isEmpty() && PLURAL_MARKS.contains(after.get(0).form()))
        || (linked && (isMany(before.get(size - 2)) || (size > 2 && isCount(before, size - 3))))
        || (after.size() > 1
            && after.get(0).form().matches("[がを]")
            && (isMany(after.get(1)) || isCount(after, 1)));
  }

  private static boolean isMany(Word word) {
    return MANY.contains(word.form()) || word.form().matches("[二三四五六七八九]つ");
  }

  private static boolean isCount(List<Word> words, int at) {
    return words.get(at).isNumber()
        && !words.get(at).form().equals("1")
        && at + 1 < words.size()
        && words.get(at + 1).form().matches("[つ個人台本冊枚件匹]");
  }
}
