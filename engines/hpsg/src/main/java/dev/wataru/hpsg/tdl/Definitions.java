package dev.wataru.hpsg.tdl;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * All types and instances of a grammar, in file order. A later definition of a name replaces the
 * earlier one in its place; for instances, that is within one status.
 */
public final class Definitions {
  /** The status given to the rules in the files of {@code generation-trigger-rules}. */
  public static final String TRIGGER = "generation-trigger-rule";

  /** The status given to the rules in the files of {@code idiom-rules}. */
  public static final String IDIOM = "idiom-rule";

  /** The longest chain of includes, which also stops a file that includes itself. */
  public static final int MAX_INCLUDE_DEPTH = 32;

  private static final String TYPE = ":type";

  private final TextSource source;
  private final Map<String, Definition> types = new LinkedHashMap<>();
  private final Map<String, Definition> instances = new LinkedHashMap<>();
  private final List<String> letterSets = new ArrayList<>();
  private final Deque<String> environments = new ArrayDeque<>();
  private int includeDepth;

  private Definitions(TextSource source) {
    this.source = source;
  }

  /** Reads the grammar's top file, its trigger and idiom rules, and what its overlays include. */
  public static Definitions read(Config config, TextSource source) {
    if (config.values("grammar-top").isEmpty()) {
      throw new SourceException(config.file().toString(), "the setting grammar-top is missing");
    }
    Definitions all = new Definitions(source);
    all.readSetting(config, "grammar-top", TYPE);
    all.readSetting(config, "generation-trigger-rules", TRIGGER);
    all.readSetting(config, "idiom-rules", IDIOM);
    all.environments.push(TYPE);
    for (Config.Directives directives : config.directives()) {
      all.readText(directives.file(), directives.text());
    }
    return all;
  }

  /**
   * Reads a text that stands alone and may define only rules.
   *
   * @throws SourceException if it has types or includes
   */
  public static List<Definition> rules(String file, String text) {
    Definitions all =
        new Definitions(
            other -> {
              throw new SourceException(other.toString(), "these rules must stand alone");
            });
    all.environments.push("rule");
    all.readText(Path.of(file), text);
    if (!all.types.isEmpty()) {
      throw all.types()
          .get(0)
          .fault("only rules can be added here; a type needs a new build of the pack");
    }
    return all.instances();
  }

  public List<Definition> types() {
    return List.copyOf(types.values());
  }

  public List<Definition> instances() {
    return List.copyOf(instances.values());
  }

  /** The text of each {@code %(letter-set ...)} and {@code %(wild-card ...)}. */
  public List<String> letterSets() {
    return List.copyOf(letterSets);
  }

  private void readSetting(Config config, String key, String environment) {
    environments.push(environment);
    for (Config.Value value : config.values(key)) {
      include(value);
    }
    environments.pop();
  }

  private void include(Config.Value name) {
    if (++includeDepth > MAX_INCLUDE_DEPTH) {
      throw name.fault("includes are nested more than " + MAX_INCLUDE_DEPTH + " deep");
    }
    Path file = name.path();
    if (!String.valueOf(file.getFileName()).contains(".")) {
      file = Path.of(file + ".tdl");
    }
    String text;
    try {
      text = source.read(file);
    } catch (SourceException e) {
      throw name.fault("cannot include " + e.getMessage());
    }
    readText(file, text);
    includeDepth--;
  }

  private void readText(Path file, String text) {
    Cursor in = new Cursor(file.toString(), text);
    int outer = environments.size();
    while (!in.atEnd()) {
      if (in.accept(":begin")) {
        environments.push(environment(in));
      } else if (in.accept(":end")) {
        if (environments.size() == outer) {
          throw in.fault(":end has no :begin");
        }
        if (environment(in).equals(TYPE) != environments.pop().equals(TYPE)) {
          throw in.fault(":end does not match its :begin");
        }
      } else if (in.accept(":include")) {
        Config.Value name = new Config.Value(in.string(), file, in.line());
        in.expect(".");
        include(name);
      } else if (in.sees("%(")) {
        letterSets.add(in.restOfLine());
      } else {
        definition(in);
      }
    }
    if (environments.size() != outer) {
      throw in.fault(":begin has no :end");
    }
  }

  private static String environment(Cursor in) {
    String environment = TYPE;
    if (!in.accept(TYPE)) {
      in.expect(":instance");
      environment = in.accept(":status") ? in.identifier("a status").toLowerCase(Locale.ROOT) : "";
    }
    in.expect(".");
    return environment;
  }

  private void definition(Cursor in) {
    int line = in.line();
    String name = in.identifier("a definition");
    boolean addendum = in.accept(":+");
    if (!addendum && !in.accept(":=") && !in.accept(":<")) {
      throw in.expected("':=' or ':+' after " + name);
    }
    String affix = in.peek() == '%' ? affix(in) : null;
    int start = in.at;
    List<Term> terms = addendum && in.sees(".") ? List.of() : new TdlParser(in).conjunction();
    String text = terms.isEmpty() ? "[]" : in.text.substring(start, in.at);
    if (!in.accept(".")) {
      throw in.expected("'&' or the '.' that ends " + name);
    }
    boolean type = environments.element().equals(TYPE);
    String status = type ? "" : environments.element();
    Map<String, Definition> table = type ? types : instances;
    String key = status + " " + name.toLowerCase(Locale.ROOT);
    List<Definition.Part> parts = new ArrayList<>(1);
    if (addendum) {
      Definition earlier = table.get(key);
      if (earlier == null) {
        throw new SourceException(in.file, line, "cannot add to " + name + ": it is not defined");
      }
      parts.addAll(earlier.parts());
      affix = affix == null ? earlier.affix() : affix;
    }
    parts.add(new Definition.Part(in.file, line, terms, text));
    table.put(key, new Definition(name, status, affix, List.copyOf(parts)));
  }

  private static String affix(Cursor in) {
    in.expect("%");
    StringBuilder affix = new StringBuilder("%").append(in.identifier("'prefix' or 'suffix'"));
    while (in.peek() == '(') {
      affix.append(' ').append(in.through(')', "affix pattern"));
    }
    return affix.toString();
  }
}
