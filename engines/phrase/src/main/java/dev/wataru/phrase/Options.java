package dev.wataru.phrase;

import dev.wataru.api.Budget;
import dev.wataru.api.Correction.Term;
import dev.wataru.api.PartOfSpeech;
import dev.wataru.api.RuleStore;
import dev.wataru.phrase.Option.Kind;
import dev.wataru.phrase.Option.Origin;
import dev.wataru.statistics.NgramModel;
import dev.wataru.statistics.WordLinks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the options of one sentence, each once, however many orders and parts of it are tried. */
final class Options {
  /** A word that is linked less often than this may be left out. */
  private static final double LIGHT = 0.5;

  /** The log-probability of a translation that no count supports. */
  private static final double GUESS = -2;

  /** Each later form of an inflected word is so much less likely. */
  private static final double LATER_FORM = -2;

  private static final int LOOKUP_COST = 3;
  private static final Pattern LATIN = Pattern.compile("\\p{IsLatin}.*");

  /** Numbers that are often spelt out. */
  private static final Pattern ROUND = Pattern.compile("\\d\\d?|[1-5]00|\\d{1,3}000+");

  private final Model model;
  private final RuleStore store;
  private final double[] weights;
  private final Sentence sentence;
  private final Budget budget;
  private final Expectations.Odds odds;
  private final Map<List<Word>, Option[]> known = new HashMap<>();

  Options(Model model, RuleStore store, double[] weights, Sentence sentence, Budget budget) {
    this.model = model;
    this.store = store;
    this.weights = weights;
    this.sentence = sentence;
    this.budget = budget;
    this.odds = model.expectations().of(Word.forms(sentence.words()));
  }

  Expectations.Odds odds() {
    return odds;
  }

  Chart chart(List<Word> words, Reorderer.Order order, int reach) {
    List<Word> ordered = Arrays.stream(order.places()).mapToObj(words::get).toList();
    Option[][][] options = new Option[words.size()][][];
    for (int from = 0; from < options.length; from++) {
      options[from] = new Option[Math.min(Phrase.MAX_WORDS, options.length - from)][];
      for (int length = 1; length <= options[from].length; length++) {
        options[from][length - 1] =
            known.computeIfAbsent(ordered.subList(from, from + length), this::find);
      }
    }
    return new Chart(ordered, order.score(), options, reach);
  }

  private Option[] find(List<Word> words) {
    List<Option> found = new ArrayList<>();
    List<Phrase> phrases = model.table().find(Word.forms(words), store);
    List<String> kept = phrases.isEmpty() ? List.of() : kept(words);
    for (Phrase phrase : phrases) {
      if (isFaithful(words, kept, phrase.target())) {
        found.add(option(new Origin(Kind.PHRASE), words, phrase));
      }
    }
    if (words.size() == 1) {
      addOwn(words.get(0), found);
    }
    budget.charge(LOOKUP_COST * (1L + found.size()));
    return Best.of(found.stream(), Option::estimate, found.size()).toArray(Option[]::new);
  }

  /** The words that any translation must repeat: exact numbers, and those that are copied. */
  List<String> kept(List<Word> words) {
    return words.stream()
        .filter(word -> word.isNumber() ? !ROUND.matcher(word.form()).matches() : isCopied(word))
        .map(word -> plain(word.form()))
        .toList();
  }

  /** Parentheses, and Latin words amid Japanese. */
  private boolean isCopied(Word word) {
    return word.form().equals("(")
        || word.form().equals(")")
        || (model.languages().source() == Writing.IPADIC && LATIN.matcher(word.form()).matches());
  }

  static boolean repeats(List<String> kept, List<String> target) {
    return kept.isEmpty() || target.stream().map(Options::plain).toList().containsAll(kept);
  }

  private static String plain(String word) {
    return Writing.lower(word).replace(",", "");
  }

  /** Word links are noisy, and a wrong number reads as well as the right one. */
  private static boolean isFaithful(List<Word> source, List<String> kept, List<String> target) {
    for (String word : target) {
      if (Word.isNumber(word)
          && source.stream().noneMatch(own -> plain(own.form()).equals(plain(word)))) {
        return false;
      }
    }
    return repeats(kept, target);
  }

  /** Adds what a word can become apart from the phrase table. */
  private void addOwn(Word word, List<Option> found) {
    Term term = sentence.terms().get(word);
    double rate = model.linkRate(word.form());
    if (term != null) {
      PartOfSpeech kind = Objects.requireNonNullElse(term.partOfSpeech(), PartOfSpeech.NAME);
      Origin origin = new Origin(Kind.CORRECTION, term.origin().toString());
      addForms(origin, word, List.of(term.target().split(" ")), kind, 0, found);
    } else if (word.isNumber()) {
      found.add(
          option(Kind.NUMBER, word, List.of(grouped(word.surface())), found.isEmpty() ? 0 : GUESS));
    } else if (rate < LIGHT && !isCopied(word)) {
      found.add(option(Kind.DROPPED, word, List.of(), StrictMath.log(1 - rate)));
    } else if (found.isEmpty() && !isCopied(word)) {
      addUnknown(word, found);
    }
    if (found.isEmpty()) {
      Transcription own =
          Transcription.of(word, model.languages(), kanji -> Glosses.reading(kanji, store));
      found.add(option(own.kind(), word, own.words(), GUESS));
    }
  }

  private String grouped(String number) {
    return model.languages().english() && number.matches("[1-9]\\d{1,20}000")
        ? number.replaceAll("(?<=\\d)(?=(\\d{3})+$)", ",")
        : number;
  }

  private void addUnknown(Word word, List<Option> found) {
    boolean name = word.tag().startsWith("名詞-固有名詞-人名");
    List<Phrase> glosses =
        Stream.of(word.lemma(), Inflection.withoutPotential(word))
            .distinct()
            .map(lemma -> Glosses.find(lemma, store))
            .filter(each -> !name && !each.isEmpty())
            .findFirst()
            .orElse(List.of());
    for (Phrase gloss : glosses) {
      PartOfSpeech kind = word.tag().startsWith("動詞") ? PartOfSpeech.VERB : PartOfSpeech.NAME;
      addForms(new Origin(Kind.DICTIONARY), word, gloss.target(), kind, gloss.scores()[0], found);
    }
    if (!word.lemma().equals(word.form())) {
      for (Phrase phrase : model.table().find(List.of(word.lemma()), store)) {
        found.add(option(new Origin(Kind.LEMMA), List.of(word), phrase));
      }
    }
    if (found.isEmpty() && !name) {
      List<String> parts = Compounds.translate(word.form(), this::likeliest);
      if (!parts.isEmpty()) {
        found.add(option(Kind.DICTIONARY, word, parts, GUESS));
      }
    }
  }

  /** A word's first gloss, or else its best phrase, or else nothing. */
  private List<String> likeliest(String word) {
    budget.charge(LOOKUP_COST);
    List<Phrase> glosses = Glosses.find(word, store);
    List<Phrase> found = glosses.isEmpty() ? model.table().find(List.of(word), store) : glosses;
    return found.isEmpty() ? List.of() : found.get(0).target();
  }

  private void addForms(
      Origin origin,
      Word word,
      List<String> target,
      PartOfSpeech kind,
      double score,
      List<Option> found) {
    List<List<String>> forms = List.of(target);
    if (model.languages().english()) {
      boolean infinitive =
          kind == PartOfSpeech.VERB && target.size() > 1 && target.get(0).equals("to");
      forms =
          Inflection.of(
              target.subList(infinitive ? 1 : 0, target.size()),
              kind,
              word,
              sentence,
              model.languages().source());
    }
    for (int i = 0; i < forms.size(); i++) {
      found.add(option(origin, List.of(word), Phrase.ofWord(forms.get(i), score + LATER_FORM * i)));
    }
  }

  private Option option(Kind kind, Word word, List<String> target, double score) {
    return option(new Origin(kind), List.of(word), Phrase.ofWord(target, score));
  }

  private Option option(Origin origin, List<Word> from, Phrase phrase) {
    List<String> source = Word.forms(from);
    List<String> target = phrase.target();
    WordLinks links = phrase.wordLinks(source.size());
    double[] features = new double[weights.length];
    for (int i = 0; i < Phrase.SCORES; i++) {
      features[i] = phrase.scores()[i];
    }
    features[Feature.WORDS.ordinal()] = target.size();
    features[Feature.PHRASES.ordinal()] = 1;
    features[Feature.LOST_NEGATION.ordinal()] = sentence.negation().lost(from, target);
    features[Feature.ADDED_NEGATION.ordinal()] = sentence.negation().added(from, target);
    features[Feature.RARITY.ordinal()] = phrase.count() == 0 ? 0 : 1.0 / phrase.count();
    features[Feature.SILENT.ordinal()] = target.isEmpty() ? 1 : 0;
    for (int i = 0; i < source.size(); i++) {
      features[Feature.DROPPED.ordinal()] += links.hasSource(i) ? 0 : model.linkRate(source.get(i));
    }
    for (int j = 0; j < target.size(); j++) {
      features[Feature.INSERTED.ordinal()] += links.hasTarget(j) ? 0 : 1;
      features[Feature.EXPECTED.ordinal()] += odds.of(target.get(j));
    }
    int[] words = ids(model.lm(), target);
    int[] pairs = ids(model.pairLm(), Bilingual.tokens(source, target, links));
    double score = Feature.dot(weights, features);
    double estimate =
        score
            + weights[Feature.LM.ordinal()] * alone(model.lm(), words)
            + weights[Feature.BILINGUAL_LM.ordinal()] * alone(model.pairLm(), pairs);
    return new Option(origin, phrase, words, pairs, features, score, estimate);
  }

  private static int[] ids(NgramModel lm, List<String> words) {
    int[] ids = new int[words.size()];
    Arrays.setAll(ids, i -> lm.id(words.get(i)));
    return ids;
  }

  private static float alone(NgramModel lm, int[] words) {
    return NgramModel.logProbability(lm.advance(NgramModel.NO_CONTEXT, words, false));
  }
}
