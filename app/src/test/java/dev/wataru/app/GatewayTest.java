package dev.wataru.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.app.embedded.EmbeddedBroker;
import dev.wataru.app.embedded.EmbeddedRegistry;
import dev.wataru.testing.Mangler;
import dev.wataru.testing.TestData;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two gateways on one broker, which the last test stops: one open on loopback, one with a token.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GatewayTest {
  private static final String TOKEN = "a-token-of-some-length";
  private static final String JSON = "application/json";
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String DOG = "{'q': '犬が走る。', 'source': 'ja', 'target': 'en'}";
  private static final String TERM = "{'add': [{'kind': 'term', 'source': '鳥', 'target': 'fowl'}]}";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir static Path folder;
  private static EmbeddedBroker broker;
  private static EmbeddedRegistry registry;
  private static List<String> cluster;
  private static List<Invocation> services;
  private static URI open;
  private static URI locked;

  private record Answer(int status, String body, HttpResponse<String> response) {
    JsonNode json() throws IOException {
      assertThat(status).as(body).isEqualTo(200);
      return new ObjectMapper().readTree(body);
    }

    void is(int expected, String... parts) {
      assertThat(status).as(body).isEqualTo(expected);
      Stream.of(parts).forEach(part -> assertThat(body).contains(quoted(part)));
    }
  }

  @BeforeAll
  static void start() throws Exception {
    broker = new EmbeddedBroker(folder.resolve("broker"), 0).start();
    registry = EmbeddedRegistry.start(folder.resolve("schemas.json"), 0);
    cluster =
        List.of("--bootstrap-server=" + broker.address(), "--schema-registry=" + registry.url());
    List<String> both =
        List.of("--gateway", "--port=0", "--threads=1", "--partitions=1", "--time-cap=30");
    new Invocation("pack", "publish", cluster, TestData.project("packs/starter")).out();
    services =
        List.of(
            new Invocation(
                "serve",
                cluster,
                both,
                "--stages=split,parse,transfer,realize,select",
                "--rate-limit=5000"),
            Invocation.in(
                Map.of("WATARU_TOKEN", TOKEN),
                "serve",
                cluster,
                both,
                "--stages=assemble",
                "--rate-limit=10"));
    open = URI.create(services.get(0).await("(http://\\S+)"));
    locked = URI.create(services.get(1).await("(http://\\S+)"));
  }

  @AfterAll
  static void stop() {
    services.parallelStream().forEach(Invocation::close);
    registry.close();
    broker.close();
  }

  private static String quoted(String json) {
    return json.replace('\'', '"');
  }

  private static Answer send(URI url, byte[] body, String... headers) throws Exception {
    var request = HttpRequest.newBuilder(url);
    if (headers.length > 0) {
      request.headers(headers);
    }
    if (body != null) {
      request.POST(HttpRequest.BodyPublishers.ofByteArray(body));
    }
    HttpResponse<String> response =
        HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response);
  }

  private static Answer get(String path) throws Exception {
    return send(open.resolve(path), null);
  }

  private static Answer post(URI url, String json, String... headers) throws Exception {
    return send(
        url,
        quoted(json).getBytes(UTF_8),
        Stream.concat(Stream.of("Content-Type", JSON), Stream.of(headers)).toArray(String[]::new));
  }

  private static Answer post(String path, String json) throws Exception {
    return post(open.resolve(path), json);
  }

  private static Answer change(String path, String json) throws Exception {
    return post(open.resolve(path), json, "Origin", "http://" + open.getAuthority());
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  /** For what an HTTP client refuses to send. */
  private static String raw(String request) throws IOException {
    try (var socket = new Socket(open.getHost(), open.getPort())) {
      socket.getOutputStream().write((request + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void speaksLibreTranslate() throws Exception {
    get("languages").is(200, "{'code':'ja','name':'Japanese','targets':['en']}", "'English'");
    post(URI.create(open + "/translate"), DOG).is(200, "{'translatedText':'The dog runs.'}");
    post(
            "translate",
            "{'q': ['<b>猫</b>が寝る。', '', 'Hello'], 'source': 'auto', 'target': 'en-US', 'format': 'html'}")
        .is(200, "['The <b>cat</b> sleeps.','','Hello']", "'language':'ja'", "'language':'en'");
    String form = "source=ja&target=en&q=" + encoded("犬が走る。");
    send(open.resolve("translate"), form.getBytes(UTF_8), "Content-Type", FORM).is(200, "dog runs");
    String parts = "--b\r\nContent-Disposition: form-data; name=\"q\"\r\n\r\nCodeを開く\r\n--b--\r\n";
    send(
            open.resolve("detect"),
            parts.getBytes(UTF_8),
            "Content-Type",
            "multipart/form-data; boundary=b")
        .is(200, "[{'confidence':82.0,'language':'ja'},");
    JsonNode rivals =
        post(
                "translate",
                "{'q': '{pet}が机の下で寝ています。\\n犬が走る。', 'source': 'ja', 'target': 'en', 'alternatives': 2}")
            .json();
    assertThat(rivals.path("alternatives").valueStream().map(JsonNode::asText))
        .hasSizeBetween(1, 2)
        .doesNotContain(rivals.path("translatedText").asText())
        .allMatch(text -> text.contains("{pet}") && text.contains("\n"));
  }

  @Test
  void speaksTheDelphinApi() throws Exception {
    JsonNode parse =
        get("parse?results=2&mrs=simple&dmrs=json&eds=True&derivation=json&input="
                + encoded("犬が走る。"))
            .json();
    assertThat(parse.at("/results/0/dmrs/nodes/0/predicate").asText()).isEqualTo("_inu_n");
    assertThat(parse.at("/results/0/eds/top").isTextual()).isTrue();
    assertThat(parse.at("/results/0/derivation").findValuesAsText("form")).startsWith("犬", "が");
    JsonNode english =
        get("transfer?mrs=simple&input=" + encoded(parse.at("/results/0/mrs").asText())).json();
    get("generate?derivation=udf&input=" + encoded(english.at("/results/0/mrs").asText()))
        .is(200, "'readings':1", "'surface':'The dog runs.'", "dog_n");
    get("parse?input=" + encoded("がががの")).is(200, "'readings':0", "'error':");
    get("parse?mrs=latex&input=a").is(400, "[json, simple]");
    get("generate?input=%5B+RELS").is(400, "input:1");
  }

  @Test
  void takesDocumentsAndKeepsTheirTraces() throws Exception {
    byte[] note = "# 猫が机の下で寝ています。\r\n".getBytes(Charset.forName("Shift_JIS"));
    send(open.resolve("api/documents"), note, "Content-Type", "text/markdown")
        .is(200, "# The cat is sleeping");
    Answer early = post("api/documents?wait=0", "{'text': '猫が寝る。', 'id': 'mine', 'explain': true}");
    String ticket = new ObjectMapper().readTree(early.body).path("ticket").asText();
    get("api/documents/" + ticket + "?wait=60").is(200, "'id':'mine'", "The cat sleeps.");
    get("api/traces/" + ticket + "/")
        .is(200, "'name':'origin','value':'lexicon.mtr:", "'form':'sleeps'");
    get("api/documents/none").is(404, "no such ticket");
    get("api/stages").is(200, "'stage':'assemble','instances':1");
  }

  @Test
  void aChangeIsTriedPublishedAndUndoneUnlessAnotherCameSince() throws Exception {
    String bird = DOG.replace('犬', '鳥');
    post("api/rules/preview", TERM.replace("]}", "], 'text': '鳥が走る。'}"))
        .is(200, "The bird runs.", "The fowl runs.");
    post("translate", bird).is(200, "The bird runs.");
    JsonNode first = change("api/rules", TERM).json();
    post("translate", bird).is(200, "The fowl runs.");
    JsonNode second =
        change("api/rules", "{'add': [{'kind': 'file', 'name': 'a.csv', 'text': '犬,hound'}]}")
            .json();
    get("api/rules?q=HOUND")
        .is(200, "[{'kind':'noun','source':'犬','target':'hound','origin':'a.csv:1'}]");
    String undo = "{'pack': 'starter', 'version': " + first.path("previous") + ", 'expected': %s}";
    change("api/packs/activate", undo.formatted(first.path("version"))).is(409, "changed since");
    change("api/packs/activate", undo.formatted(second.path("version"))).is(200);
    post("translate", bird).is(200, "The bird runs.");
    change("api/rules", TERM.replace("}]", ", 'pos': 'thing'}]")).is(400, "no part of speech");
  }

  @Test
  void withoutATokenOnlyItsOwnPageMayChangeRules() throws Exception {
    post("api/rules", TERM).is(403, "needs a token");
    for (String origin : List.of("http://127.0.0.1:1", "null", "moz-extension://a")) {
      post(open.resolve("api/rules"), TERM, "Origin", origin).is(403);
      post(open.resolve("api/packs/activate"), "{}", "Origin", origin).is(403);
      post(open.resolve("translate"), DOG, "Origin", origin).is(origin.contains("ext") ? 200 : 403);
    }
    assertThat(raw("GET /api/rules HTTP/1.1\r\nHost: rebound.invalid"))
        .contains(" 403 ", "localhost");
    assertThat(get("").response.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'; script-src 'self';");
  }

  @Test
  void withATokenEveryUseNeedsIt() throws Exception {
    URI translate = locked.resolve("translate");
    post(translate, DOG).is(403, "Invalid API key");
    post(translate, DOG.replace("}", ", 'api_key': '" + TOKEN + "'}")).is(200, "dog runs");
    String basic = "Basic " + Base64.getEncoder().encodeToString(("x:" + TOKEN).getBytes(UTF_8));
    post(translate, DOG, "Authorization", basic).is(200);
    URI rules = locked.resolve("api/rules");
    post(rules, TERM, "Origin", "http://" + locked.getAuthority()).is(401);
    post(rules, TERM, "Authorization", "Bearer " + TOKEN + "x").is(401);
    post(rules, "{'remove': ['none']}", "Authorization", "Bearer " + TOKEN)
        .is(400, "no correction");
    send(locked.resolve("health/live"), null).is(200);
  }

  @Test
  void doesNotStartOnAnotherAddressWithoutAToken() {
    // With no cluster named, nothing could listen even if the check failed.
    var run = new Invocation("serve", "--gateway", "--host=0.0.0.0");
    assertThat(run.err()).contains("not loopback, needs a token");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(new Invocation("serve", "--gateway", "--token=short").err()).contains("at least 16");
  }

  @Test
  void refusesBadRequestsWithTheirCause() throws Exception {
    post("translate", "{'q': ").is(400, "malformed at 1:");
    post("translate", "{'q': 'a', 'source': 'ja'}").is(400, "missing target parameter");
    post("translate", DOG.replace("en'", "fr'")).is(400, "fr is not supported");
    post("translate", "{'q': " + "[".repeat(5_000)).is(400, "nesting");
    post("translate", DOG.replace("'犬が走る。'", "[" + "'a',".repeat(500) + "'a']"))
        .is(413, "limit of 500");
    post("translate", DOG.replace("犬", "犬".repeat(1_400_000))).is(413, "limit of 4000000");
    post("api/documents", "{'text': '" + "犬。".repeat(33) + "', 'explain': true}")
        .is(413, "at most 32");
    post("api/documents", "{'text': '犬', 'pack': 'none'}").is(400, "no pack named none");
    post("api/documents", "{'txet': '犬'}").is(400, "txet");
    send(open.resolve("translate"), "q=%E7%8A".getBytes(UTF_8), "Content-Type", FORM)
        .is(400, "UTF-8");
    get("translate").is(405, "POST");
    get("assets/none.js").is(404);
    assertThat(raw("POST /translate HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9000000"))
        .contains(" 413 ", "limit of 8388608 bytes");
    assertThat(raw("GET /%zz HTTP/1.1\r\nHost: localhost")).contains(" 400 ", "{\"error\":");
  }

  @Test
  void damagedRequestsAreNeverOurFault() throws Exception {
    String mrs =
        "[ TOP: h0 RELS: < [ _dog_n<0:3> LBL: h1 ARG0: x2 ] [ q LBL: h3 ARG0: x2 RSTR: h1 ] > ]";
    int seed = 0;
    for (String damaged : Mangler.variants(mrs, 100, 7)) {
      String drawing = new ObjectMapper().writeValueAsString(Map.of("mrs", damaged, "text", "<a>"));
      for (Answer answer :
          List.of(
              post("detect", Mangler.variants(quoted(DOG), 1, seed++).get(0)),
              post("api/rules/preview", Mangler.variants(quoted(TERM), 1, seed++).get(0)),
              post("api/drawings", drawing),
              get("transfer?dmrs=json&input=" + encoded(damaged)),
              get("generate?eds=json&input=" + encoded(damaged)))) {
        assertThat(answer.status).as(damaged + answer.response).isIn(200, 400);
      }
    }
  }

  @Test
  void eachOfManyClientsGetsItsOwnAnswerOrIsSlowedDown() throws Exception {
    List<Callable<Integer>> clients = new ArrayList<>();
    for (int client = 0; client < 96; client++) {
      URI url = (client % 6 == 0 ? open : locked).resolve("translate?api_key=" + TOKEN);
      String mark = "\\nclient" + client + ".";
      clients.add(
          () -> {
            Answer answer = post(url, DOG.replace("。", "。" + mark));
            assertThat(answer.body).contains(answer.status == 429 ? "at most 10" : "runs." + mark);
            return answer.status;
          });
    }
    var pool = Executors.newFixedThreadPool(clients.size());
    List<Integer> statuses = new ArrayList<>();
    for (Future<Integer> status : pool.invokeAll(clients)) {
      statuses.add(status.get());
    }
    pool.shutdown();
    assertThat(statuses).containsOnly(200, 429);
    // The other tests need the allowance back.
    Thread.sleep(2_000);
  }

  @Test
  void thePageWorksInChromiumAndPublishedClientsWork() throws Exception {
    assumeTrue(
        (isOnPath("npm") && isOnPath("chromium")) || Boolean.parseBoolean(System.getenv("CI")),
        "these tests need npm and chromium");
    Path tests = TestData.project("gateway/src/test/js");
    // npm writes this file last.
    if (!Files.exists(tests.resolve("node_modules/.package-lock.json"))) {
      run(tests, "npm", "ci", "--no-audit", "--no-fund");
    }
    assertThat(run(tests, "npm", "test")).containsPattern("# pass [1-9]");
  }

  @Test
  void pyDelphinsClientWorks() throws Exception {
    boolean installed =
        isOnPath("python3")
            && new ProcessBuilder("python3", "-c", "import delphin.web.client").start().waitFor()
                == 0;
    if (!installed) {
      System.err.println("Skipped GatewayTest.pyDelphinsClientWorks: it needs pydelphin[web]");
    }
    assumeTrue(installed);
    run(TestData.project("gateway/src/test"), "python3", "pydelphin.py", open.toString());
  }

  private static boolean isOnPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(place -> Files.isExecutable(Path.of(place, name)));
  }

  private static String run(Path directory, String... command) throws Exception {
    var builder =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "GATEWAY", open.toString(), "LOCKED_GATEWAY", locked.toString(), "TOKEN", TOKEN));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void withTheBrokerDownRequestsGet503AndAfterwardsAnswers() throws Exception {
    int port = URI.create("//" + broker.address()).getPort();
    broker.close();
    post("translate", DOG).is(503, "does not answer");
    for (String path : List.of("api/stages", "api/packs", "api/review", "parse?input=a")) {
      get(path).is(503, "does not answer");
    }
    change("api/rules", TERM).is(503);
    broker = new EmbeddedBroker(folder.resolve("broker"), port).start();
    for (int tries = 0; post("translate", DOG).status != 200; tries++) {
      assertThat(tries).isLessThan(200);
      Thread.sleep(250);
    }
  }
}
