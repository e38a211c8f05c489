package dev.wataru.packs.fetch;

import dev.wataru.packs.internal.Sha256;
import dev.wataru.packs.internal.Table;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;

/** Reads a recipe's {@code sources.toml}. */
final class SourcesFile {
  static final String NAME = "sources.toml";

  private static final int FORMAT = 1;
  private static final String WORD = "\\w[\\w.-]{0,99}";
  private static final Pattern PROFILE = Pattern.compile(WORD);
  private static final Pattern PATH = Pattern.compile(WORD + "(/" + WORD + "){0,15}");
  private static final Pattern DATA_SET = Pattern.compile(WORD + "/" + WORD);
  private static final Pattern COMMIT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");
  private static final Pattern KIND = Pattern.compile("files|treebanks|bitext");
  private static final Pattern RANGE =
      Pattern.compile("(\\w[\\w-]{0,60}?)(\\d{1,4})\\.\\.\\1(\\d{1,4})");
  private static final String PATH_FORM = "a path inside the repository";

  private SourcesFile() {}

  static List<Upstream> read(Path file) throws IOException {
    Table root = Table.read(file);
    root.requireFormat(FORMAT, "use a newer Wataru");
    root.only(List.of("format", "source"));
    Set<String> targets = new HashSet<>();
    return root.tables("source").stream().map(table -> upstream(table, targets)).toList();
  }

  private static Upstream upstream(Table table, Set<String> targets) {
    table.only(List.of("url", "commit", "sha256", "licence", "data"));
    List<DataSet> sets = new ArrayList<>();
    for (Table data : table.tables("data")) {
      DataSet set = dataSet(data);
      if (!targets.add(set.to())) {
        throw data.fault("to", set.to() + " is filled twice");
      }
      sets.add(set);
    }
    if (sets.isEmpty()) {
      throw table.fault("a source needs at least one [[source.data]]");
    }
    return new Upstream(
        url(table),
        table.string("commit", COMMIT, "a full commit id"),
        table.has("sha256") ? table.string("sha256", Sha256.FORM, Sha256.FORM_NAME) : null,
        table.string("licence", PATH, PATH_FORM),
        sets);
  }

  private static URI url(Table table) {
    try {
      URI url = new URI(table.string("url").replaceAll("(\\.git)?/?$", ""));
      if (Download.isAddress(url) && url.getPath().matches("/" + PATH)) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw table.fault("url", "url is no address: " + e.getReason());
    }
    throw table.fault("url", "url must be a repository's http or https address");
  }

  private static DataSet dataSet(Table table) {
    List<String> keys = new ArrayList<>(List.of("kind", "to", "credit", "checksums"));
    Layout layout;
    switch (table.string("kind", KIND, "files, treebanks or bitext")) {
      case "files" -> {
        keys.add("include");
        layout = files(table.only(keys));
      }
      case "treebanks" -> {
        keys.addAll(List.of("from", "profiles"));
        layout = new TreebankLayout(profiles(table.only(keys), "profiles"));
      }
      default -> {
        keys.addAll(List.of("from", "train", "dev"));
        layout = bitext(table.only(keys));
      }
    }
    return new DataSet(
        table.string("to", DATA_SET, "a kind and a name, such as grammars/jacy"),
        table.string("credit"),
        layout,
        checksums(table.table("checksums")));
  }

  private static Map<String, String> checksums(Table table) {
    Map<String, String> checksums = new TreeMap<>();
    for (String path : table.keys()) {
      if (!path.equals(".") && !PATH.matcher(path).matches()) {
        throw table.fault(path, path + " is no path inside the data set");
      }
      checksums.put(path, table.string(path, Sha256.FORM, Sha256.FORM_NAME));
    }
    return checksums;
  }

  private static Layout files(Table table) {
    List<String> globs = nonEmpty(table, "include");
    for (String glob : globs) {
      try {
        FileLayout.matcher(glob);
      } catch (PatternSyntaxException e) {
        throw table.faultAtValue(glob, glob + " is no glob pattern: " + e.getDescription());
      }
    }
    return new FileLayout(globs);
  }

  private static Layout bitext(Table table) {
    Profiles train = profiles(table, "train");
    Profiles dev = profiles(table, "dev");
    if (!Collections.disjoint(train.names(), dev.names())) {
      throw table.fault("dev", "a profile is in both train and dev");
    }
    return new BitextLayout(train, dev);
  }

  private static Profiles profiles(Table table, String key) {
    Set<String> names = new LinkedHashSet<>();
    for (String name : nonEmpty(table, key)) {
      Matcher range = RANGE.matcher(name);
      if (range.matches() && Integer.parseInt(range.group(2)) <= Integer.parseInt(range.group(3))) {
        String format = "%s%0" + range.group(2).length() + "d";
        IntStream.rangeClosed(Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)))
            .forEach(
                number -> names.add(String.format(Locale.ROOT, format, range.group(1), number)));
      } else if (PROFILE.matcher(name).matches() && !name.contains("..")) {
        names.add(name);
      } else {
        throw table.fault(
            key, name + " is neither a profile's name nor a range such as tc-006..tc-100");
      }
    }
    return new Profiles(table.string("from", PATH, PATH_FORM), List.copyOf(names));
  }

  private static List<String> nonEmpty(Table table, String key) {
    List<String> values = table.strings(key);
    if (values.isEmpty()) {
      throw table.fault(key, key + " must list at least one name");
    }
    return values;
  }
}
