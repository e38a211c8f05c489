package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Expander;
import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.TdlParser;
import dev.wataru.hpsg.tdl.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A grammar's entries. The image holds each as TDL, a tenth of the size of its feature structure,
 * and it is expanded when it is first used.
 */
public final class Lexicon {
  private final ImageReader image;
  private final Expander expander;
  private final List<Entry> entries = new ArrayList<>();
  private final int[] descriptions;
  private final AtomicReferenceArray<Dag> dags;
  private final List<Entry> generics;
  private final Lazy<Map<String, List<Entry>>> byLastWord;
  private final Lazy<Map<String, List<Entry>>> byName;

  Lexicon(ImageReader in, TypeSystem types, Config config) {
    image = in;
    expander = new Expander(types, config);
    descriptions = new int[in.number()];
    dags = new AtomicReferenceArray<>(descriptions.length);
    List<String> lexicalTypes = in.texts();
    for (int id = 0; id < descriptions.length; id++) {
      entries.add(
          new Entry(
              id,
              in.text(),
              lexicalTypes.get(in.number()),
              in.number() != 0,
              in.texts(),
              Arrays.stream(in.numbers()).boxed().toList(),
              in.text()));
      descriptions[id] = in.skip(1);
    }
    generics = entries.stream().filter(Entry::generic).toList();
    byLastWord =
        new Lazy<>(() -> index(e -> e.generic() ? "" : e.words().get(e.words().size() - 1)));
    byName = new Lazy<>(() -> index(Entry::name));
  }

  /** Checks that each definition expands, and writes the lexicon. */
  static void write(List<Definition> definitions, Expander expander, Geometry at, ImageWriter out) {
    List<String> lexicalTypes = definitions.stream().map(Lexicon::typeOf).distinct().toList();
    out.number(definitions.size());
    out.texts(lexicalTypes);
    for (Definition definition : definitions) {
      Dag dag = expander.expand(definition);
      boolean generic = definition.status().equals("generic-lex-entry");
      List<String> words = at.words(dag, at.types.strings());
      if (words.isEmpty() && !generic) {
        throw definition.fault("the entry has no words at the grammar's orth-path");
      }
      out.text(definition.name());
      out.number(lexicalTypes.indexOf(typeOf(definition)));
      out.number(generic ? 1 : 0);
      out.texts(words);
      out.numbers(at.predicates(dag, at.lexicalRelations));
      out.text(constant(dag, at));
      out.text(
          definition.parts().stream().map(Definition.Part::text).collect(Collectors.joining("\0")));
    }
  }

  private static String constant(Dag entry, Geometry at) {
    for (int relation : at.relations(entry, at.lexicalRelations)) {
      int value = entry.get(relation, at.types.feature("CARG"));
      if (value != Dag.ABSENT && at.types.isString(entry.type(value))) {
        return at.types.name(entry.type(value));
      }
    }
    return "";
  }

  private static String typeOf(Definition definition) {
    for (Term term : definition.parts().get(0).terms()) {
      if (term instanceof Term.Type type) {
        return type.name();
      }
    }
    return definition.key();
  }

  private Map<String, List<Entry>> index(Function<Entry, String> key) {
    Map<String, List<Entry>> index = new HashMap<>(2 * entries.size());
    for (Entry entry : entries) {
      index
          .computeIfAbsent(key.apply(entry).toLowerCase(Locale.ROOT), k -> new ArrayList<>(1))
          .add(entry);
    }
    index.remove("");
    return index;
  }

  /** Every entry, in file order. */
  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  public List<Entry> generics() {
    return generics;
  }

  /** The entries, not generic ones, whose last word is this lower-case one. */
  public List<Entry> endingIn(String word) {
    return byLastWord.get().getOrDefault(word, List.of());
  }

  public Optional<Entry> named(String name) {
    return byName.get().getOrDefault(name.toLowerCase(Locale.ROOT), List.of()).stream().findFirst();
  }

  public Dag dag(Entry entry) {
    Dag dag = dags.get(entry.id());
    if (dag == null) {
      List<Definition.Part> parts = new ArrayList<>();
      for (String text : image.at(descriptions[entry.id()]).text().split("\0")) {
        parts.add(new Definition.Part("image", 0, TdlParser.description(entry.name(), text), text));
      }
      synchronized (expander) {
        dag = expander.expand(new Definition(entry.name(), "", null, parts));
      }
      dags.set(entry.id(), dag);
    }
    return dag;
  }
}
