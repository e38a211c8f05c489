package dev.wataru.gateway;

import dev.wataru.gateway.Access.Level;
import dev.wataru.topology.Channels;
import dev.wataru.topology.LivePacks;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The routes onto a running service, and the checks that each request passes. */
public final class Gateway implements AutoCloseable {
  private final Access access;
  private final Throttle throttle;
  private final Backend backend;
  private final Activity activity;
  private final List<Route> routes = new ArrayList<>();

  /**
   * How a gateway runs.
   *
   * @param token null only if the server listens on loopback
   * @param rate the requests a second that one address may send
   * @param timeCap the longest that an engine may work for the DELPH-IN routes
   */
  public record Settings(@Nullable String token, int rate, Duration timeCap) {}

  private interface Action {
    Reply answer(Call call) throws IOException, InterruptedException;
  }

  private record Route(String method, Pattern path, Level level, Action action) {}

  public Gateway(Channels channels, LivePacks live, Settings settings) {
    access = new Access(settings.token);
    throttle = new Throttle(settings.rate, System::nanoTime);
    activity = new Activity(channels);
    backend = new Backend(channels, live, activity::count);
    var libre = new LibreTranslate(backend);
    var delphin = new Delphin(backend, settings.timeCap);
    var usage = new RuleUsage();
    var documents = new Documents(backend, usage);
    var rules = new Rules(backend);
    var versions = new Versions(backend);

    add("GET", "/|/assets/[a-z-]+\\.(js|css|svg)", Level.OPEN, Assets::serve);
    add("GET", "/api/openapi.json", Level.OPEN, call -> Reply.json(OpenApi.describe()));
    add("GET,POST", "/languages", Level.OPEN, call -> libre.languages());
    add("GET", "/frontend/settings", Level.OPEN, call -> libre.settings(settings.token != null));
    add("POST", "/translate", Level.TOOL, libre::translate);
    add("POST", "/detect", Level.TOOL, libre::detect);
    add("GET,POST", "/parse", Level.TOOL, delphin::parse);
    add("GET,POST", "/transfer", Level.TOOL, delphin::transfer);
    add("GET,POST", "/generate", Level.TOOL, delphin::generate);
    add("POST", "/api/documents", Level.READ, documents::submit);
    add("GET", "/api/documents/[^/]+", Level.READ, documents::translation);
    add("GET", "/api/traces/[^/]+", Level.READ, documents::traces);
    add("POST", "/api/drawings", Level.READ, Drawings::draw);
    add("GET", "/api/packs", Level.READ, call -> versions.list());
    add("POST", "/api/packs/activate", Level.CHANGE, versions::activate);
    add("GET", "/api/rules", Level.READ, rules::list);
    add("POST", "/api/rules", Level.CHANGE, rules::publish);
    add("POST", "/api/rules/preview", Level.READ, rules::preview);
    add("GET", "/api/rules/usage", Level.READ, usage::describe);
    add("GET", "/api/review", Level.READ, call -> new ReviewQueue(channels, backend).list());
    add("GET", "/api/stages", Level.READ, call -> activity.describe(backend));
  }

  private void add(String methods, String path, Level level, Action action) {
    for (String method : methods.split(",", -1)) {
      routes.add(new Route(method, Pattern.compile(path), level, action));
    }
  }

  /** Answers any request. */
  public Reply answer(Call call) {
    String path = call.path();
    List<Route> found =
        routes.stream().filter(route -> route.path.matcher(path).matches()).toList();
    if (found.isEmpty()) {
      return Reply.error(HttpStatus.NOT_FOUND_404, "no such route; see /api/openapi.json");
    }
    String method = call.method().equals("HEAD") ? "GET" : call.method();
    Reply reply =
        found.stream()
            .filter(route -> route.method.equals(method))
            .findFirst()
            .map(route -> follow(route, call))
            .orElseGet(() -> otherMethod(method, found));
    return access.isShared(found.get(0).level)
        ? reply
            .with("Access-Control-Allow-Origin", "*")
            .with("Access-Control-Allow-Headers", "Authorization, Content-Type")
        : reply;
  }

  private static Reply otherMethod(String method, List<Route> found) {
    String allowed = found.stream().map(Route::method).collect(Collectors.joining(", "));
    return (method.equals("OPTIONS")
            ? Reply.text(HttpStatus.NO_CONTENT_204, "text/plain", "")
            : Reply.error(HttpStatus.METHOD_NOT_ALLOWED_405, "this route takes " + allowed))
        .with("Allow", allowed);
  }

  private Reply follow(Route route, Call call) {
    try {
      access.screen(call, route.level);
      if (route.level == Level.OPEN) {
        return route.action.answer(call);
      }
      try (Throttle.Pass pass = throttle.admit(call.client())) {
        call.receive(pass::hold);
        access.checkKey(call, route.level);
        return route.action.answer(call);
      }
    } catch (IOException | InterruptedException | RuntimeException | StackOverflowError e) {
      return Refusal.of(e).reply();
    }
  }

  @Override
  public void close() {
    backend.close();
    activity.close();
  }
}
