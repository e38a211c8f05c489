package dev.wataru.packs;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Approved;
import dev.wataru.api.Correction.Block;
import dev.wataru.api.Correction.Origin;
import dev.wataru.api.Correction.Rule;
import dev.wataru.api.Correction.Term;
import dev.wataru.api.PartOfSpeech;
import dev.wataru.packs.internal.Sha256;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A correction in a layer. It is kept as it was written, not compiled, so that a new build of its
 * pack can take it over.
 *
 * @param removed whether it only hides the one that an older layer has under its anchor
 * @param rank rules apply in rising order of this
 */
record StoredCorrection(Correction correction, boolean removed, int rank) {
  static final String TERM = "t";
  static final String APPROVED = "s";
  static final String RULE = "r";
  static final String BLOCK = "b";

  private static final int FORMAT = 1;
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /** How much of a sentence an anchor shows before its hash, so that sentences list in order. */
  private static final int SHOWN = 8;

  /** Corrections with the same anchor replace each other. */
  static String anchor(Correction correction) {
    if (correction instanceof Term term) {
      PartOfSpeech part = Objects.requireNonNull(term.partOfSpeech());
      return termPrefix(Term.key(term.source()))
          + (part.isNominal() ? PartOfSpeech.NOUN : part).label();
    }
    if (correction instanceof Block block) {
      return blockAnchor(block.name());
    }
    return correction instanceof Approved approved
        ? sentenceAnchor(approved.source())
        : ruleAnchor(((Rule) correction).name());
  }

  static String termPrefix(String key) {
    return TERM + key + "\t";
  }

  static String sentenceAnchor(String sentence) {
    String key =
        SPACE.matcher(Normalizer.normalize(sentence, Normalizer.Form.NFKC)).replaceAll(" ").strip();
    return APPROVED
        + key.codePoints().limit(SHOWN).mapToObj(Character::toString).collect(Collectors.joining())
        + Sha256.of(key).substring(0, 32);
  }

  static String ruleAnchor(String name) {
    return RULE + name.toLowerCase(Locale.ROOT);
  }

  static String blockAnchor(String name) {
    return BLOCK + name.toLowerCase(Locale.ROOT);
  }

  /** The kind of a correction and what it says, without its origin. */
  static List<String> content(Correction correction) {
    if (correction instanceof Term term) {
      return List.of(
          TERM, term.source(), term.target(), Objects.requireNonNull(term.partOfSpeech()).name());
    } else if (correction instanceof Approved approved) {
      return List.of(APPROVED, approved.source(), approved.target(), "");
    } else if (correction instanceof Block block) {
      return List.of(BLOCK, block.name(), "", "");
    }
    Rule rule = (Rule) correction;
    return List.of(RULE, rule.name(), rule.text(), "");
  }

  byte[] encode() {
    List<byte[]> texts =
        Stream.concat(Stream.of(correction.origin().file()), content(correction).stream())
            .map(text -> text.getBytes(StandardCharsets.UTF_8))
            .toList();
    int size =
        2 + 2 * Integer.BYTES + texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum();
    ByteBuffer out = ByteBuffer.allocate(size);
    out.put((byte) FORMAT)
        .put((byte) (removed ? 1 : 0))
        .putInt(rank)
        .putInt(correction.origin().line());
    texts.forEach(text -> out.putInt(text.length).put(text));
    return out.array();
  }

  static StoredCorrection decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.get() != FORMAT) {
      throw new PackException("the pack's corrections were written by a later release of Wataru");
    }
    boolean removed = in.get() != 0;
    int rank = in.getInt();
    int line = in.getInt();
    List<String> texts =
        RuleFile.decode(in).stream().map(text -> new String(text, StandardCharsets.UTF_8)).toList();
    Origin origin = new Origin(texts.get(0), line);
    Correction correction =
        switch (texts.get(1)) {
          case TERM ->
              new Term(texts.get(2), texts.get(3), PartOfSpeech.valueOf(texts.get(4)), origin);
          case APPROVED -> new Approved(texts.get(2), texts.get(3), origin);
          case BLOCK -> new Block(texts.get(2), origin);
          default -> new Rule(texts.get(2), texts.get(3), origin);
        };
    return new StoredCorrection(correction, removed, rank);
  }
}
