package dev.wataru.transfer;

import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the types out of a rule's own {@code OUTPUT}, where they may contradict the input with
 * which they share variables. What is left is an ordinary description; the types become edits.
 * {@code +copy+} becomes a coreference with the same place in the {@code INPUT}.
 */
final class OutputSplitter {
  private static final Term COPY = new Term.Type("+copy+");

  /** A path below the rule's root that the text mentions, with the type or string there, if any. */
  record Mention(List<String> path, @Nullable Term value) {}

  final List<Mention> mentions = new ArrayList<>();
  final Definition rest;
  private final Signature signature;
  private final List<Term> copies = new ArrayList<>();

  OutputSplitter(Definition rule, Signature signature) {
    this.signature = signature;
    List<Definition.Part> parts = new ArrayList<>();
    for (Definition.Part part : rule.parts()) {
      List<Term> terms = new ArrayList<>();
      for (Term term : part.terms()) {
        if (term instanceof Term.Feature feature && feature.path().get(0).equals("OUTPUT")) {
          terms.addAll(strip(List.of(term), List.of()));
        } else {
          terms.add(term);
        }
      }
      terms.addAll(copies);
      copies.clear();
      parts.add(new Definition.Part(part.file(), part.line(), terms, part.text()));
    }
    rest = new Definition(rule.name(), rule.status(), rule.affix(), parts);
  }

  private List<Term> strip(List<Term> terms, List<String> path) {
    List<Term> kept = new ArrayList<>();
    mentions.add(new Mention(path, null));
    for (Term term : terms) {
      if (term.equals(COPY)) {
        Term tag = new Term.Tag("copy " + copies.size());
        copies.add(
            new Term.Feature(join(List.of("INPUT"), path.subList(1, path.size())), List.of(tag)));
        kept.add(tag);
      } else if (term instanceof Term.Type || term instanceof Term.Text) {
        mentions.add(new Mention(path, term));
        kept.addAll(features(term));
      } else if (term instanceof Term.Feature feature) {
        for (int length = 1; length < feature.path().size(); length++) {
          mentions.add(new Mention(join(path, feature.path().subList(0, length)), null));
        }
        kept.add(
            new Term.Feature(feature.path(), strip(feature.value(), join(path, feature.path()))));
      } else if (term instanceof Term.Sequence list) {
        List<List<Term>> items = new ArrayList<>();
        List<String> place = path;
        for (List<Term> item : list.items()) {
          items.add(strip(item, join(place, List.of("FIRST"))));
          place = join(place, List.of("REST"));
        }
        kept.add(
            new Term.Sequence(items, list.tail() == null ? List.of() : strip(list.tail(), place)));
      } else {
        kept.add(term);
      }
    }
    return kept;
  }

  /** ACE leaves the features of a type behind, so that they take part in matching. */
  private List<Term> features(Term value) {
    Sort sort = value instanceof Term.Type type ? signature.type(type.name()) : null;
    if (sort == null || signature.dialect != Dialect.ACE) {
      return List.of();
    }
    return Arrays.stream(signature.types.featuresOf(sort.id()))
        .<Term>mapToObj(
            feature -> new Term.Feature(List.of(signature.types.featureName(feature)), List.of()))
        .toList();
  }

  private static List<String> join(List<String> start, List<String> end) {
    return Stream.concat(start.stream(), end.stream()).toList();
  }
}
