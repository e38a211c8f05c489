package dev.wataru.phrase;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Inflects the English of glossaries and dictionaries, which list only plain forms. */
final class English {
  /** Each verb, its past and, where that differs, its participle. */
  private static final String IRREGULAR_VERBS =
      """
      be was been,bear bore borne,beat beat beaten,become became become,begin began begun,bend bent,\
      bind bound,bite bit bitten,blow blew blown,break broke broken,bring brought,\
      broadcast broadcast,build built,buy bought,cast cast,catch caught,choose chose chosen,\
      come came come,cost cost,cut cut,deal dealt,dig dug,do did done,draw drew drawn,\
      drink drank drunk,drive drove driven,eat ate eaten,fall fell fallen,feed fed,feel felt,\
      fight fought,find found,fly flew flown,forget forgot forgotten,freeze froze frozen,get got,\
      give gave given,go went gone,grow grew grown,hang hung,have had,hear heard,hide hid hidden,\
      hit hit,hold held,hurt hurt,keep kept,know knew known,lay laid,lead led,leave left,lend lent,\
      let let,lose lost,make made,mean meant,meet met,override overrode overridden,\
      overwrite overwrote overwritten,pay paid,put put,quit quit,read read,rebuild rebuilt,\
      reset reset,ride rode ridden,ring rang rung,rise rose risen,run ran run,say said,see saw seen,\
      seek sought,sell sold,send sent,set set,shake shook shaken,shoot shot,show showed shown,\
      shut shut,sing sang sung,sink sank sunk,sit sat,sleep slept,speak spoke spoken,spend spent,\
      spin spun,split split,spread spread,stand stood,steal stole stolen,stick stuck,strike struck,\
      swim swam swum,take took taken,teach taught,tear tore torn,tell told,think thought,\
      throw threw thrown,understand understood,undo undid undone,wake woke woken,wear wore worn,\
      win won,write wrote written""";

  private static final Map<String, List<String>> IRREGULAR =
      Stream.of(IRREGULAR_VERBS.split(","))
          .map(forms -> List.of(forms.split(" ")))
          .collect(Collectors.toUnmodifiableMap(forms -> forms.get(0), forms -> forms));
  private static final Map<String, String> IRREGULAR_S =
      Map.of("be", "is", "have", "has", "do", "does", "go", "goes");
  private static final Pattern SIBILANT = Pattern.compile(".*(s|x|z|ch|sh)");
  private static final Pattern FINAL_Y = Pattern.compile(".*[^aeiou]y");
  private static final Pattern DOUBLING =
      Pattern.compile("[^aeiou]*[aeiou][bdgklmnprt]|.*(mit|fer|cur|bug|gin|set)");

  /** The forms that a verb can take. */
  enum Form {
    PLAIN,
    THIRD_PERSON,
    PAST,
    PARTICIPLE,
    GERUND
  }

  private English() {}

  /** A verb with its first word inflected, as in "signs in". */
  static List<String> verb(List<String> words, Form form) {
    String verb = words.get(0);
    List<String> irregular = IRREGULAR.get(verb);
    String inflected =
        switch (form) {
          case PLAIN -> verb;
          case THIRD_PERSON -> IRREGULAR_S.getOrDefault(verb, withS(verb));
          case PAST -> irregular == null ? withEd(verb) : irregular.get(1);
          case PARTICIPLE -> irregular == null ? withEd(verb) : irregular.get(irregular.size() - 1);
          case GERUND -> (verb.matches(".+[^eoy]e") ? cut(verb) : doubled(verb)) + "ing";
        };
    List<String> changed = new ArrayList<>(words);
    changed.set(0, inflected);
    return changed;
  }

  /** A noun with its head in the plural, as in "boards of directors". */
  static List<String> plural(List<String> words) {
    int head = 0;
    while (head + 1 < words.size()
        && !words.get(head + 1).matches("of|for|in|on|to|with|by|per|\\(")) {
      head++;
    }
    List<String> changed = new ArrayList<>(words);
    changed.set(head, withS(words.get(head)));
    return changed;
  }

  private static String withS(String word) {
    return SIBILANT.matcher(word).matches()
        ? word + "es"
        : FINAL_Y.matcher(word).matches() ? cut(word) + "ies" : word + "s";
  }

  private static String withEd(String verb) {
    return verb.endsWith("e")
        ? verb + "d"
        : FINAL_Y.matcher(verb).matches() ? cut(verb) + "ied" : doubled(verb) + "ed";
  }

  private static String cut(String word) {
    return word.substring(0, word.length() - 1);
  }

  private static String doubled(String verb) {
    return DOUBLING.matcher(verb).matches() ? verb + verb.charAt(verb.length() - 1) : verb;
  }
}
