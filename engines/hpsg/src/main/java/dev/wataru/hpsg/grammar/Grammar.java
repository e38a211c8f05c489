package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.words.Spelling;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * A compiled grammar, from which parsers and generators are made. It is always opened from an
 * image: a header with the format's version and a checksum, then a body that is read in place.
 * Equal sources give equal images. Thread-safe.
 */
public final class Grammar {
  /** The version of the image format. */
  public static final int FORMAT = 1;

  static final List<String> MAPPINGS =
      List.of("token-mapping-rule", "lexical-filtering-rule", "post-generation-mapping-rule");

  private static final long MAGIC = 0x5741_5441_5255_4847L; // WATARUHG
  private static final int HEADER_BYTES = 16;

  private final ByteBuffer image;
  private final Config config;
  private final Companions companions;
  private final Geometry geometry;
  private final List<Instance> instances = new ArrayList<>();
  private final List<int[]> quickCheckPaths = new ArrayList<>();
  private final QuickCheck quickCheck;
  private final List<Rule> rules;
  private final RuleFilter filter;
  private final Spelling spelling;
  private final Lexicon lexicon;

  private Grammar(ByteBuffer body) {
    image = body.asReadOnlyBuffer();
    ImageReader in = new ImageReader(body);
    List<Path> overlays =
        IntStream.range(0, in.number()).mapToObj(i -> Path.of(i + "/-/-/-/overlay.tdl")).toList();
    Transcript transcript = new Transcript(in);
    config = Config.read(Path.of("-/-/-/ace/config.tdl"), overlays, transcript.source("config"));
    companions = new Companions(config, transcript, warning -> {});
    TypeSystem types = TypeSystem.read(in);
    geometry = new Geometry(types, config);
    in.number(); // The length of the rest.
    for (int left = in.number(); left > 0; left--) {
      instances.add(Instance.read(in));
    }
    for (String path : in.texts()) {
      quickCheckPaths.add(path.isEmpty() ? new int[0] : types.path(List.of(path.split(" "))));
    }
    quickCheck = new QuickCheck(types, quickCheckPaths);
    rules = rules(instances, config, geometry, quickCheck);
    filter = new RuleFilter(in, rules, types);
    List<String> letterSets = in.texts();
    List<String> spellers = in.texts();
    Map<String, String> affixes = new LinkedHashMap<>();
    in.texts().forEach(affix -> affixes.put(spellers.get(affixes.size()), affix));
    spelling = new Spelling(letterSets, affixes, in.text());
    lexicon = new Lexicon(in, types, config);
  }

  /**
   * Compiles a grammar to an image.
   *
   * @param config its {@code ace/config.tdl}
   * @param overlays files that change its settings or add to it; see {@link Config}
   * @throws SourceException with file, line and cause if the grammar is broken
   */
  public static byte[] compile(
      Path config, List<Path> overlays, TextSource source, Consumer<String> warnings) {
    byte[] body = GrammarCompiler.compile(config, overlays, source, warnings);
    return ByteBuffer.allocate(HEADER_BYTES + body.length)
        .putLong(MAGIC)
        .putInt(FORMAT)
        .putInt(checksum(ByteBuffer.wrap(body)))
        .put(body)
        .array();
  }

  /** Compiles a grammar from disk and opens it. Warnings are dropped. */
  public static Grammar load(Path config, List<Path> overlays) {
    byte[] image = compile(config, overlays, new DiskSource(), warning -> {});
    return open(ByteBuffer.wrap(image), config.toString());
  }

  /** Opens an image file by mapping it into memory. */
  public static Grammar open(Path image) throws IOException {
    try (FileChannel channel = FileChannel.open(image)) {
      return open(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()), image.toString());
    }
  }

  /**
   * Opens an image.
   *
   * @throws SourceException if it is no image, is damaged, or has a later format
   */
  public static Grammar open(ByteBuffer image, String name) {
    ByteBuffer header = image.slice();
    if (header.remaining() < HEADER_BYTES || header.getLong() != MAGIC) {
      throw new SourceException(name, "this is not a grammar image");
    }
    int format = header.getInt();
    if (format != FORMAT) {
      throw new SourceException(
          name, "the image has format " + format + ", and this version reads format " + FORMAT);
    }
    if (header.getInt() != checksum(header.slice())) {
      throw new SourceException(name, "the image is damaged; compile the grammar again");
    }
    return new Grammar(header.slice());
  }

  private static int checksum(ByteBuffer body) {
    CRC32C crc = new CRC32C();
    crc.update(body);
    return (int) crc.getValue();
  }

  static List<Rule> rules(
      List<Instance> instances, Config config, Geometry at, QuickCheck quickCheck) {
    List<String> spanning = config.words("spanning-only-rules");
    List<Rule> rules = new ArrayList<>();
    for (Instance instance : instances) {
      if (instance.status().equals("rule") || instance.status().equals("lex-rule")) {
        boolean spans = spanning.stream().anyMatch(instance.name()::equalsIgnoreCase);
        rules.add(new Rule(rules.size(), instance, spans, at, quickCheck));
      }
    }
    return List.copyOf(rules);
  }

  /** The body of its image, by which what is made from a grammar can be kept. */
  public ByteBuffer image() {
    return image.duplicate();
  }

  public Config config() {
    return config;
  }

  public TypeSystem types() {
    return geometry.types;
  }

  public Geometry geometry() {
    return geometry;
  }

  /** The preprocessor, tagger, ranking model, VPM and SEM-I. */
  public Companions companions() {
    return companions;
  }

  public Lexicon lexicon() {
    return lexicon;
  }

  public Spelling spelling() {
    return spelling;
  }

  /** The syntactic and lexical rules, in file order. */
  public List<Rule> rules() {
    return rules;
  }

  public RuleFilter filter() {
    return filter;
  }

  public QuickCheck quickCheck() {
    return quickCheck;
  }

  /** The paths of {@link #quickCheck}. */
  public List<int[]> quickCheckPaths() {
    return Collections.unmodifiableList(quickCheckPaths);
  }

  /** The instances of one status, in file order. */
  public List<Instance> instances(String status) {
    return instances.stream().filter(instance -> instance.status().equals(status)).toList();
  }

  /** The root conditions that a setting names, in its order. */
  public List<Instance> roots(String key) {
    return config.words(key).stream()
        .flatMap(name -> instances("").stream().filter(root -> root.name().equalsIgnoreCase(name)))
        .toList();
  }
}
