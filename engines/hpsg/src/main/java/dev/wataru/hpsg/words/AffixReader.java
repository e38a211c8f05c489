package dev.wataru.hpsg.words;

import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads TDL's letter sets, wild cards and affix patterns. */
final class AffixReader {
  /** The longest side of a pair. */
  private static final int MAX_SIDE = 200;

  private static final Pattern SET =
      Pattern.compile(
          "(?s)%?\\s*\\(\\s*(?:letter-set|wild-card)\\s*\\(\\s*([!?]\\S)\\s+(.+)\\)\\s*\\)");
  private static final Pattern KIND = Pattern.compile("%?\\s*(prefix|suffix)");
  private static final String SIDE = "((?:[^\\s)\\\\]|\\\\.){1," + MAX_SIDE + "})";
  private static final Pattern PAIR =
      Pattern.compile("\\s*\\(\\s*" + SIDE + "\\s+" + SIDE + "\\s*\\)");

  private final Map<String, Integer> names = new HashMap<>();
  private final List<Affix.Letters> sets = new ArrayList<>();

  AffixReader(List<String> letterSets) {
    for (String text : letterSets) {
      Matcher set = SET.matcher(text.strip());
      if (!set.matches()) {
        throw new SourceException(
            text.strip(), "expected %(letter-set (!x letters)) or %(wild-card (?x letters))");
      }
      int[] members =
          set.group(2).replaceAll("\\\\(.)|\\s", "$1").codePoints().sorted().distinct().toArray();
      names.put(set.group(1), sets.size());
      sets.add(new Affix.Letters(members, set.group(1).startsWith("!")));
    }
  }

  List<Affix> read(String rule, String text) {
    Matcher kind = KIND.matcher(text.strip());
    if (!kind.lookingAt()) {
      throw new SourceException(rule, "an affix pattern begins with %prefix or %suffix");
    }
    boolean prefix = kind.group(1).equals("prefix");
    String pairs = text.strip().substring(kind.end());
    List<Affix> affixes = new ArrayList<>();
    Matcher pair = PAIR.matcher(pairs);
    int end = 0;
    while (pair.region(end, pairs.length()).lookingAt()) {
      affixes.add(new Affix(prefix, side(rule, pair.group(1)), side(rule, pair.group(2)), sets));
      end = pair.end();
    }
    String rest = pairs.substring(end).strip();
    if (!rest.isEmpty() && !rest.startsWith(";")) {
      throw new SourceException(rule, "expected a pair such as (y ies) at: " + rest);
    }
    return affixes;
  }

  private int[] side(String rule, String text) {
    int[] letters = text.equals("*") ? new int[0] : text.codePoints().toArray();
    int size = 0;
    for (int i = 0; i < letters.length; i++) {
      int letter = letters[i];
      if (letter == '\\') {
        letter = letters[++i];
      } else if ((letter == '!' || letter == '?') && i + 1 < letters.length) {
        String name = new String(letters, i, 2);
        Integer set = names.get(name);
        if (set != null) {
          letter = ~set;
          i++;
        } else if (letter == '!') {
          throw new SourceException(rule, "there is no letter set " + name);
        }
      }
      letters[size++] = letter;
    }
    return Arrays.copyOf(letters, size);
  }
}
