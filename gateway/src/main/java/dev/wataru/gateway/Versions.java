package dev.wataru.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.wataru.packs.Manifest;
import dev.wataru.topology.PackJson;
import java.util.Optional;
import org.eclipse.jetty.http.HttpStatus;

/** Lists the published versions of packs, and activates one. */
final class Versions {
  private final Backend backend;

  Versions(Backend backend) {
    this.backend = backend;
  }

  Reply list() {
    backend.requireCluster();
    ArrayNode out = Reply.object().arrayNode();
    backend.live.inventory().versions().forEach(version -> out.add(PackJson.of(version)));
    return Reply.json(out);
  }

  /** With {@code expected}, an undo cannot take another's later change with it. */
  Reply activate(Call call) {
    Fields fields = call.fields();
    backend.requireCluster();
    Manifest version =
        backend.live.inventory().find(fields.required("pack"), fields.required("version"));
    if (!backend.live.activate(version, Optional.ofNullable(fields.optional("expected")))) {
      throw new Refusal(
          HttpStatus.CONFLICT_409,
          "the pack has been changed since; remove the correction instead, so that the later ones stay");
    }
    return Reply.json(
        Reply.object().put("pack", version.spec().name()).put("version", version.version()));
  }
}
