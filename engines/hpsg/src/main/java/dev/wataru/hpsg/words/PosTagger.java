package dev.wataru.hpsg.words;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * A trigram hidden Markov tagger (Brants 2000) that reads the model format of ACE's English tagger.
 * Immutable and thread-safe.
 */
public final class PosTagger {
  private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

  /** The format's models are trained on words without these characters. */
  private static final String IGNORED = ".?![]\",'|{}()\\/";

  private final TaggerModel model;

  private PosTagger(TaggerModel model) {
    this.model = model;
  }

  /**
   * Reads a model.
   *
   * @throws SourceException if it is malformed or has more than 127 tags
   */
  public static PosTagger load(String name, String text) {
    return new PosTagger(new TaggerModel(name, text));
  }

  /** The same sequence of tokens, each with the one tag that it has on the likeliest path. */
  public List<Token> tag(List<Token> tokens) {
    int n = model.tags().size();
    int stop = Math.max(0, model.tags().indexOf("."));
    double[] best = new double[n * n];
    double[] next = new double[n * n];
    Arrays.fill(best, IMPOSSIBLE);
    best[stop * n + stop] = 0;
    byte[][] back = new byte[tokens.size()][n * n];
    for (int i = 0; i < tokens.size(); i++) {
      double[] emission = emission(tokens.get(i).form(), i == 0);
      if (!advance(best, emission, next, back[i], true)) {
        advance(best, emission, next, back[i], false);
      }
      double[] spent = best;
      best = next;
      next = spent;
    }
    int state = 0;
    for (int s = 1; s < best.length; s++) {
      state = best[s] > best[state] ? s : state;
    }
    Token[] tagged = new Token[tokens.size()];
    for (int i = tagged.length - 1; i >= 0; i--) {
      Token token = tokens.get(i);
      List<Token.Tag> tags = List.of(new Token.Tag(model.tags().get(state % n), 1));
      tagged[i] = new Token(token.start(), token.end(), token.span(), token.form(), tags);
      state = back[i][state] * n + state / n;
    }
    return List.of(tagged);
  }

  /** One Viterbi step over states of two tags. Says whether any path survives it. */
  private boolean advance(
      double[] best, double[] emission, double[] next, byte[] back, boolean useTransitions) {
    int n = emission.length;
    boolean alive = false;
    Arrays.fill(next, IMPOSSIBLE);
    for (int state = 0; state < best.length; state++) {
      for (int tag = 0; tag < n && best[state] > IMPOSSIBLE; tag++) {
        if (emission[tag] > IMPOSSIBLE) {
          int target = state % n * n + tag;
          double transition = useTransitions ? model.transition(state / n, state % n, tag) : 0;
          double score = emission[tag] + transition + best[state];
          if (score > IMPOSSIBLE && score >= next[target]) {
            next[target] = score;
            back[target] = (byte) (state / n);
            alive = true;
          }
        }
      }
    }
    return alive;
  }

  /** For each tag, log P(tag | word) - log P(tag), which ranks paths as log P(word | tag) does. */
  private double[] emission(String form, boolean first) {
    StringBuilder word = new StringBuilder();
    form.chars().filter(c -> IGNORED.indexOf(c) < 0).forEach(c -> word.append((char) c));
    double[] known = model.tagsOf(word.toString());
    double[] emission = known != null ? known : guess(word.toString(), first);
    for (int tag = 0; tag < emission.length; tag++) {
      emission[tag] -= model.prior(tag);
    }
    return emission;
  }

  /** The format leaves unknown words to their shape, with these weights on Penn Treebank tags. */
  private double[] guess(String word, boolean first) {
    Map<String, Double> votes = new HashMap<>(Map.of("NN", 1.5, "JJ", 0.75, "VB", 0.5, "RB", 0.25));
    BiConsumer<String, Double> vote = (tag, weight) -> votes.merge(tag, weight, Double::sum);
    if (!word.isEmpty() && word.charAt(0) >= 'A' && word.charAt(0) <= 'Z') {
      vote.accept("NNP", first ? 2.0 : 17);
      if (word.endsWith("s")) {
        vote.accept("NNPS", first ? 2.0 : 19);
      } else {
        vote.accept("NNP", first ? 2.0 : 22);
      }
    }
    String ending = word.isEmpty() ? "" : word.substring(1);
    if (ending.endsWith("ly")) {
      vote.accept("RB", 3.0);
    } else if (ending.endsWith("ed")) {
      Map.of("VBN", 2.0, "VBD", 2.0, "JJ", 1.5).forEach(vote);
    } else if (ending.endsWith("ing")) {
      Map.of("VBG", 5.0, "JJ", 2.0).forEach(vote);
    } else if (ending.endsWith("s")) {
      Map.of("NNS", 4.0, "VBZ", 3.0).forEach(vote);
    }
    return model.tags().stream()
        .mapToDouble(tag -> Math.log(votes.getOrDefault(tag, 0.0)))
        .toArray();
  }
}
