package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.testing.TestData;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.RulesTopic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Corrections of the starter pack, tried for one run and made on a live service. */
class CorrectionsTest {
  private static final Path STARTER = TestData.project("packs/starter");

  private static final String GLOSSARY =
      """
      source,target,pos
      ポッド,pod,
      機械学習,machine learning,mass noun
      APIキー,API key,noun
      クバネティス,Kubernetes,
      取締役会,board of directors,
      デプロイする,to deploy,
      ググる,google,
      ログイン,log in,verb
      ログイン,login,noun
      猫,feline,
      食べる,consume,
      来る,arrive,
      スケーラブルな,scalable,
      エモい,emotional,adj
      サクサク,smoothly,adverb
      マウス,computer mouse,
      コンパイラ,C++ (ISO_14882) compiler,noun
      はし,bridge,noun
      """;

  private static final String RULE =
      """
      ; Songs are written.
      write_song := word_mtr &
        [ CONTEXT.RELS < [ PRED "obj", ARG1 #e, ARG2 #x ], [ PRED "ja:_uta_n", ARG0 #x ] >,
          INPUT.RELS < [ PRED "ja:_tsukuru_v", ARG0 #e ] >,
          OUTPUT.RELS < [ PRED "_write_v" ] > ].
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Invocation trial(String text, Object... options) throws IOException {
    return new Invocation(
        "translate",
        "--direct",
        "--lines",
        "--pack",
        STARTER,
        List.of(options),
        file("in.txt", text));
  }

  @Test
  void termsAreInflectedWhetherOrNotTheGrammarsKnowThem() throws IOException {
    String pairs =
        """
        ポッドを三つ作りました。 → I made three pods.
        ﾎﾟｯﾄﾞを買った。 → I bought a pod.
        私は機械学習が好きです。 → I like machine learning.
        彼はＡＰＩキーを買いました。 → He bought an API key.
        二つの取締役会があります。 → I have two boards of directors.
        彼は毎日ポッドをデプロイする。 → He deploys pods every day.
        私はクバネティスをググった。 → I googled Kubernetes.
        彼はログインしました。 → He logged in.
        ログインは便利です。 → The login is convenient.
        猫が三匹います。 → There are three felines.
        猫は魚を食べませんでした。 → The feline didn't consume fish.
        彼が来ました。 → He arrived.
        スケーラブルなポッドを買った。 → I bought a scalable pod.
        この歌はエモかった。 → This song was emotional.
        彼はサクサク歩きます。 → He walks smoothly.
        マウスを二つ買いました。 → I bought two computer mice.
        机の上にポッドがあります。 → There is a pod on the desk.
        彼は走ります。 → He runs.
        """;
    assertThat(trial(pairs.replaceAll(" → .*", ""), "--rules", file("terms.csv", GLOSSARY)).out())
        .isEqualTo(pairs.replaceAll(".* → ", ""));
  }

  @Test
  void aStandInNeverShowsInATranslation() throws IOException {
    Path terms = file("terms.csv", "デプロイする,deploy\nポッド,pod\n");
    assertThat(trial("デプロイが好きです。\n彼はポッドしました。\n", "--rules", terms).out())
        .doesNotContain("stud", "desk");
  }

  @Test
  void anExplanationNamesEachCorrection() throws IOException {
    String explained =
        trial(
                "猫は歌を作りました。\nよろしくお願いします。\n",
                "--explain",
                "--rules",
                file("terms.csv", GLOSSARY),
                "--rules",
                file("style.mtr", RULE),
                "--rules",
                file("approved.tsv", "よろしくお願いします。\tKind regards.\n"))
            .out();
    assertThat(explained)
        .contains(
            "=> The feline wrote a song.",
            "correction terms.csv:11: 猫 -> feline (noun)",
            "correction style.mtr:2: rule write_song: ja:_tsukuru_v -> _write_v",
            "=> Kind regards.",
            "translated by approved",
            "correction approved.tsv:1");
  }

  @Test
  void anApprovedSentenceKeepsItsPlaceholderAndFitsItsDocument() throws IOException {
    Path memory = file("memory.tsv", "{name}さん、ようこそ。\tWelcome to R&D, {name}!\n");
    Path page = file("page.html", "<p>{name}さん、ようこそ。</p>\n");
    assertThat(
            new Invocation("translate", "--direct", "--pack", STARTER, "--rules", memory, page)
                .out())
        .isEqualTo("<p>Welcome to R&amp;D, {name}!</p>\n");
  }

  @Test
  void brokenCorrectionsAreRefusedWithTheirPlace() throws IOException {
    Map<String, String> faults =
        Map.of(
            "\nx := no_such_mtr.", "bad:2: in x:",
            "x := word_mtr & [ INPUT.RELS < > ", "bad:1:",
            ":begin :type.\nx := mtr.\n:end :type.", "bad:2: in x: only rules",
            "x := mtr.\n:include \"in.txt\".", "bad:2: cannot include",
            "る,go,verb\nポッド,pod,thing", "bad:2: 'thing' is no part of speech");
    for (var fault : faults.entrySet()) {
      Invocation run = trial("猫。", "--rules", file("bad", fault.getKey()));
      assertThat(run.err()).contains(fault.getValue());
      assertThat(run.exit()).isNotZero();
    }
    assertThat(trial("猫。", "--rules", file("odd.mtr", RULE.replace("_write_v", "_wirte_v"))).err())
        .contains("odd.mtr:2: the target grammar lacks _wirte_v");
  }

  @Test
  void aLiveServiceIsCorrectedRolledBackAndUpgraded() throws Exception {
    Path text = file("in.txt", "猫は歌を作りました。\n");
    try (var dev =
        new Invocation(
            "dev",
            "--pack",
            STARTER,
            "--threads=1",
            "--port=0",
            "--registry-port=0",
            "--broker-port=0")) {
      List<String> service = List.of(dev.await("(--bootstrap-server .*)").split(" "));
      List<String> cluster = service.subList(0, 2);
      Path terms = file("terms.csv", "猫,feline\n");
      assertThat(new Invocation("translate", service, "--rules", terms, text).out())
          .isEqualTo("The feline made a song.\n");
      awaitOutput(service, text, "The cat made a song.");

      String added = new Invocation("rules", "add", cluster, terms).out();
      assertThat(added).matches("1 added; starter \\w{16} is active\n");
      String version = added.split(" ")[3];
      awaitOutput(service, text, "The feline made a song.");
      assertThat(new Invocation("translate", service, "--format=jsonl", text).out())
          .contains(version);
      assertThat(new Invocation("rules", "add", cluster, terms).out())
          .isEqualTo("1 unchanged; starter " + version + " stays active\n");
      assertThat(new Invocation("rules", "add", cluster, file("bad.csv", "犬,hound\n鳥,\n")).err())
          .contains("bad.csv:2: the target term is missing");

      new Invocation("rules", "add", cluster, file("style.mtr", RULE)).out();
      awaitOutput(service, text, "The feline wrote a song.");
      assertThat(new Invocation("rules", "remove", cluster, "猫").out()).startsWith("1 removed");
      awaitOutput(service, text, "The cat wrote a song.");

      new Invocation("rules", "block", cluster, "Uta_n").out();
      assertThat(new Invocation("rules", "list", cluster).out()).contains("block\tUta_n\t");
      for (int tries = 0;
          !explained(service, text).contains("no rule translates _uta_n");
          tries++) {
        assertThat(tries).isLessThan(20);
      }
      new Invocation("rules", "remove", cluster, "uta_n").out();
      awaitOutput(service, text, "The cat wrote a song.");

      new Invocation("pack", "activate", cluster, "starter", version).out();
      awaitOutput(service, text, "The feline made a song.");
      assertThat(new Invocation("pack", "publish", cluster, STARTER).out())
          .contains(version, "sent 0 of");
      assertThat(new Invocation("rules", "list", cluster).out())
          .isEqualTo("noun\t猫\tfeline\tterms.csv:1\n");
      new Invocation("pack", "publish", cluster, STARTER, "--drop-corrections").out();
      awaitOutput(service, text, "The cat made a song.");
    }
  }

  /** They all wait behind the claim of a command that died, and so contend at the same moment. */
  @Test
  void changesThatAreMadeAtOnceAreAllKept() throws IOException {
    var cluster = new Cluster(TestCluster.broker(), TestCluster.prefix());
    List<String> address =
        List.of("--bootstrap-server", cluster.bootstrapServers(), "--prefix", cluster.prefix());
    new Invocation("pack", "publish", address, TestCluster.TOY).out();
    try (var topic = new RulesTopic(cluster)) {
      topic.put("claim/dead", new byte[] {1});
    }
    List<Invocation> changes = new ArrayList<>();
    for (int index = 0; index < 6; index++) {
      Path memory = file(index + ".tsv", "犬が" + index + "匹。\tSo many dogs.\n");
      changes.add(new Invocation("rules", "add", address, memory));
    }
    assertThat(changes).allMatch(change -> change.out().startsWith("1 added"));
    assertThat(new Invocation("rules", "list", address).out()).hasLineCount(changes.size());
  }

  private static String explained(List<String> service, Path text) {
    return new Invocation("translate", service, "--explain", text).out();
  }

  /** A service follows the rules topic, so a change reaches it a moment after it is made. */
  private static void awaitOutput(List<String> service, Path text, String expected) {
    String out = "";
    for (int tries = 0; tries < 20 && !out.equals(expected); tries++) {
      out = new Invocation("translate", service, text).out().strip();
    }
    assertThat(out).isEqualTo(expected);
  }
}
