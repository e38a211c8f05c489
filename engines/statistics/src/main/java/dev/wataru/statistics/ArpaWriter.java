package dev.wataru.statistics;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Writes the ARPA format. */
record ArpaWriter(int order, Vocabulary vocabulary, NgramTrie trie, Writer out) {
  private static final Pattern WORD = Pattern.compile("[^\\x00- ]+");

  void write() throws IOException {
    for (int id = 0; id < vocabulary.size(); id++) {
      if (!WORD.matcher(vocabulary.word(id)).matches()) {
        throw new IllegalArgumentException(
            "the ARPA format cannot hold the word '" + vocabulary.word(id) + "'");
      }
    }
    out.write("\\data\\\n");
    for (int n = 1, first = 1; n <= order; n++, first = trie.firstChild(first)) {
      out.write("ngram " + n + "=" + (trie.firstChild(first) - first) + "\n");
    }
    for (int n = 1; n <= order; n++) {
      out.write("\n\\" + n + "-grams:\n");
      below(NgramTrie.ROOT, "", n, n < order);
    }
    out.write("\n\\end\\\n");
    out.flush();
  }

  private void below(int parent, String context, int depth, boolean backoffs) throws IOException {
    for (int node = trie.firstChild(parent); node < trie.firstChild(parent + 1); node++) {
      String words = context + vocabulary.word(trie.word(node));
      if (depth > 1) {
        below(node, words + " ", depth - 1, backoffs);
      } else {
        out.write(words.equals("<s>") ? "-99" : decimal(trie.probability(node)));
        out.write("\t" + words + (backoffs ? "\t" + decimal(trie.backoff(node)) : "") + "\n");
      }
    }
  }

  private static String decimal(float natural) {
    return BigDecimal.valueOf(Math.round(natural / Math.log(10) * 1e5), 5).toPlainString();
  }
}
