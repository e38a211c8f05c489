package dev.wataru.hpsg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A grammar's files, held in memory. */
public final class Sources implements TextSource {
  public static final Path CONFIG = Path.of("config.tdl");

  private static final String LISTS =
      """
      string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
      diff-list := *top* & [ LIST list, LAST list ].
      """;

  private final Map<String, String> files = new HashMap<>();

  /** A grammar of list types in lists.tdl, and then the given text in types.tdl. */
  public static Sources ofTypes(String types) {
    return new Sources()
        .with("config.tdl", "grammar-top := top.tdl.\n")
        .with("top.tdl", ":include \"lists\". :include \"types\".\n")
        .with("lists.tdl", LISTS)
        .with("types.tdl", types);
  }

  /** A grammar of nouns and compounds, in which n words have Catalan(n - 1) readings. */
  public static Sources compounds() {
    return ofTypes(
            """
            semarg := *top* & [ INSTLOC string ]. h := semarg. x := semarg.
            relation := *top* & [ PRED string, LBL h, ARG0 x, CFROM string, CTO string ].
            link := relation & [ ARG1 x ].
            hook := *top* & [ LTOP h, INDEX x ].
            mrs := *top* & [ HOOK hook, RELS diff-list ].
            form := *top*. stem := form. full := form.
            sign := *top* & [ STEM list, FORM form, CONT mrs, ARGS list ].
            rule := sign & [ C-CONT mrs ].
            noun := sign & [ FORM stem,
              CONT [ HOOK [ LTOP #h, INDEX #x ], RELS <! [ LBL #h, ARG0 #x ] !> ] ].
            inflection := rule & [ FORM full, CONT #c, C-CONT.RELS <! !>,
              ARGS < [ FORM stem, CONT #c ] > ].
            :begin :instance :status rule.
            compound := rule & [ FORM full,
              CONT [ HOOK #hook, RELS [ LIST #a, LAST #d ] ],
              C-CONT.RELS [ LIST #c, LAST #d ] & <! [ PRED "of", LBL #h, ARG0 #x, ARG1 #y ] !>,
              ARGS < [ FORM full, CONT [ HOOK.INDEX #y, RELS [ LIST #a, LAST #b ] ] ],
                     [ FORM full, CONT [ HOOK #hook & [ LTOP #h, INDEX #x ],
                                         RELS [ LIST #b, LAST #c ] ] ] > ].
            :end :instance.
            :begin :instance :status lex-rule.
            plural := %suffix (* s) (y ies) inflection.
            singular := inflection.
            :end :instance.
            :begin :instance :status lex-entry.
            dog := noun & [ STEM < "dog" >, CONT.RELS.LIST.FIRST.PRED "_dog_n" ].
            city := noun & [ STEM < "city" >, CONT.RELS.LIST.FIRST.PRED "_city_n" ].
            ice_cream := noun & [ STEM < "ice", "cream" >, CONT.RELS.LIST.FIRST.PRED "_ice_n" ].
            :end :instance.
            :begin :instance.
            root := sign & [ FORM full ].
            :end :instance.
            """)
        .with(
            "config.tdl",
            """
            grammar-top := top.tdl.
            semantics-path := CONT. lex-rels-path := CONT RELS. invent-ltop := no.
            parsing-roots := root. generation-roots := root.
            parsing-packing-restrictor := STEM RELS. generation-packing-restrictor := STEM RELS.
            """);
  }

  public Sources with(String name, String text) {
    files.put(name, text);
    return this;
  }

  public Sources replacing(String name, String old, String text) {
    assertThat(files.get(name)).contains(old);
    return with(name, files.get(name).replace(old, text));
  }

  @Override
  public String read(Path file) {
    String text = files.get(file.toString());
    if (text == null) {
      throw new SourceException(file.toString(), "no such file");
    }
    return text;
  }

  public Config config() {
    return Config.read(CONFIG, List.of(), this);
  }

  public Definitions definitions() {
    return Definitions.read(config(), this);
  }

  public TypeSystem types() {
    return TypeSystem.compile(config(), definitions());
  }

  public byte[] image(Path... overlays) {
    return Grammar.compile(CONFIG, List.of(overlays), this, warning -> {});
  }

  public Grammar grammar(Path... overlays) {
    return Grammar.open(ByteBuffer.wrap(image(overlays)), "image");
  }
}
