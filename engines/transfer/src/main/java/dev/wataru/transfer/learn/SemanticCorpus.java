package dev.wataru.transfer.learn;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.semantics.graph.Graph;
import dev.wataru.semantics.graph.Simplifications;
import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.Vocabulary;
import dev.wataru.statistics.WordAligner;
import dev.wataru.statistics.WordLinks;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A bitext with both sides parsed (Goodman 2018, section 8.5), and with the source as learned rules
 * will meet it. The parses of each side and the views are cached apart, so that a change to one
 * grammar repeats only its own part.
 */
final class SemanticCorpus {
  private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(20);

  /** The least posterior probability of a link. */
  private static final double LINK = 0.35;

  private final List<Bitext.Pair> pairs;
  private final Side source;
  private final Side target;
  private final Cascade cascade;
  private final LearnSettings settings;
  private final ChunkCache cache;
  private final Map<Node, Node> shared = new ConcurrentHashMap<>();
  private final List<Example> examples = new ArrayList<>();

  SemanticCorpus(
      List<Bitext.Pair> pairs,
      Side source,
      Side target,
      Cascade cascade,
      LearnSettings settings,
      ChunkCache cache) {
    this.pairs = pairs;
    this.source = source;
    this.target = target;
    this.cascade = cascade;
    this.settings = settings;
    this.cache = cache;
  }

  List<Example> examples() {
    return examples;
  }

  /** Parses what the cache lacks, and aligns the nodes of the examples. */
  void read(Consumer<Mrs> targetParses, Consumer<String> progress) throws IOException {
    progress.accept(
        "Parsing %d sentence pairs; `pack build --limit N` takes fewer".formatted(pairs.size()));
    String viewVersion = "view " + cascade.version();
    long sources = 0;
    long targets = 0;
    Instant reported = Instant.now();
    int reportedRows = 0;
    for (int from = 0; from < pairs.size(); from += ChunkCache.SIZE) {
      List<String> parses = parses(from, source, Bitext.Pair::source);
      List<Optional<Mrs>> references =
          ChunkCache.inParallel(
              parses(from, target, Bitext.Pair::target), line -> readings(line).findFirst());
      references.forEach(reference -> reference.ifPresent(targetParses));
      List<String> views = cache.map(viewVersion, parses, this::view);
      sources += parses.stream().filter(line -> !line.isEmpty()).count();
      targets += references.stream().filter(Optional::isPresent).count();
      int first = from;
      ChunkCache.inParallel(
              IntStream.range(0, views.size()).boxed().toList(),
              i -> example(first + i, views.get(i), references.get(i)))
          .forEach(example -> example.ifPresent(examples::add));
      int done = from + views.size();
      Duration passed = Duration.between(reported, Instant.now());
      if (passed.compareTo(BETWEEN_REPORTS) > 0) {
        progress.accept(
            "Parsed %d of %d pairs; about %d min left"
                .formatted(
                    done,
                    pairs.size(),
                    1
                        + passed
                            .multipliedBy(pairs.size() - done)
                            .dividedBy(done - reportedRows)
                            .toMinutes()));
        reported = Instant.now();
        reportedRows = done;
      }
    }
    progress.accept(
        "Of %d pairs, %d sources and %d targets parse, and %d pairs are usable"
            .formatted(pairs.size(), sources, targets, examples.size()));
    align();
  }

  /** For each row of a chunk, its readings between tabs. */
  private List<String> parses(int from, Side side, Function<Bitext.Pair, String> text)
      throws IOException {
    return cache.map(
        "parse " + side.version(),
        pairs.subList(from, Math.min(pairs.size(), from + ChunkCache.SIZE)).stream()
            .map(text)
            .toList(),
        sentence ->
            side.parser().apply(sentence).stream()
                .map(SemanticCorpus::line)
                .collect(Collectors.joining("\t")));
  }

  private static String line(Mrs mrs) {
    return SimpleMrs.write(mrs).replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
  }

  private static Stream<Mrs> readings(String line) {
    return line.isEmpty() ? Stream.empty() : Arrays.stream(line.split("\t")).map(SimpleMrs::read);
  }

  private String view(String parses) {
    return readings(parses)
        .map(cascade::view)
        .flatMap(Optional::stream)
        .findFirst()
        .map(mrs -> line(mrs.withoutProperties()))
        .orElse("");
  }

  /** The source readings of some examples, which must be in their order. */
  List<List<Mrs>> sourcesOf(List<Example> wanted) throws IOException {
    List<List<Mrs>> found = new ArrayList<>();
    List<String> chunk = List.of();
    int from = 0;
    for (Example example : wanted) {
      if (example.row() >= from + chunk.size()) {
        from = example.row() - example.row() % ChunkCache.SIZE;
        chunk = parses(from, source, Bitext.Pair::source);
      }
      found.add(readings(chunk.get(example.row() - from)).toList());
    }
    return found;
  }

  private Optional<Example> example(int row, String view, Optional<Mrs> reference) {
    return graph(readings(view).findFirst())
        .map(
            graph ->
                Simplifications.withModifiersBelow(
                    graph, node -> settings.flatModifiers.test(node.predicate())))
        .flatMap(from -> graph(reference).map(to -> example(row, from, to)));
  }

  private Example example(int row, Graph from, Graph to) {
    Example.Half half = Example.Half.of(from, settings.source);
    long open =
        from.where(
            node ->
                settings.isUntranslated(node.predicate())
                    && (node.carg() == null
                        ? settings.isContent.test(node.predicate())
                        : "x".equals(node.sort())));
    return new Example(
        row,
        pairs.get(row).id(),
        half,
        Example.Half.of(to, settings.target),
        open & half.words(),
        new long[from.size()]);
  }

  private Optional<Graph> graph(Optional<Mrs> reading) {
    return reading
        .filter(mrs -> mrs.rels().size() <= Graph.MAX_NODES)
        .map(mrs -> Graph.of(mrs.as(Dmrs.class), this::plain));
  }

  /**
   * A node that is an instance, an event or a quantifier, with the properties that rules may set.
   */
  private Node plain(Node node) {
    boolean instance = "x".equals(node.sort());
    Map<String, String> properties = new TreeMap<>(instance ? node.properties() : Map.of());
    properties.keySet().retainAll(settings.all("properties"));
    Node plain =
        new Node(
            Predicates.normalize(node.predicate()),
            node.sort() == null || instance ? node.sort() : "e",
            properties,
            node.carg(),
            null,
            null);
    return shared.computeIfAbsent(plain, key -> key);
  }

  /** Aligns along the rooted traversal, in which two languages differ less than on the surface. */
  private void align() {
    List<int[]> sourceNodes = examples.stream().map(each -> aligned(each.source())).toList();
    List<int[]> targetNodes = examples.stream().map(each -> aligned(each.target())).toList();
    Vocabulary sourceWords = new Vocabulary();
    Vocabulary targetWords = new Vocabulary();
    List<int[]> from = new ArrayList<>();
    List<int[]> to = new ArrayList<>();
    for (int n = 0; n < examples.size(); n++) {
      from.add(sourceWords.add(examples.get(n).source().tokens(sourceNodes.get(n))));
      to.add(targetWords.add(examples.get(n).target().tokens(targetNodes.get(n))));
    }
    WordAligner aligner = WordAligner.train(from, to, ChunkCache.threads());
    for (int n = 0; n < examples.size(); n++) {
      WordLinks links = aligner.align(from.get(n), to.get(n)).atLeast(LINK);
      for (int i = 0; i < links.sources(); i++) {
        for (int j = 0; j < links.targets(); j++) {
          examples.get(n).links()[sourceNodes.get(n)[i]] |=
              links.has(i, j) ? Graph.bit(targetNodes.get(n)[j]) : 0;
        }
      }
    }
  }

  /** Dropped nodes are aligned too: a pronoun tells which argument is which. */
  private static int[] aligned(Example.Half half) {
    return Arrays.stream(half.graph().rootedOrder())
        .filter(node -> half.graph().node(node).sort() != null && !Graph.has(half.optional(), node))
        .toArray();
  }
}
