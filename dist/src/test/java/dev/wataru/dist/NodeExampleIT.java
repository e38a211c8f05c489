package dev.wataru.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wataru.testing.TestData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Deployment.Shared.class)
class NodeExampleIT {
  @Test
  void printsTheTranslation(Deployment deployment) throws Exception {
    assumeTrue(
        Program.isOnPath("npm") || Boolean.parseBoolean(System.getenv("CI")),
        "the example needs Node.js and npm");
    Path example = Installation.home().resolve("examples/node");
    Path installed = TestData.project("examples/node/node_modules");
    // npm writes this file last.
    if (Files.exists(installed.resolve(".package-lock.json"))) {
      Files.createSymbolicLink(example.resolve("node_modules"), installed);
    } else {
      new Program(example, Map.of(), "npm", "ci", "--no-audit", "--no-fund").out();
    }
    assertThat(new Program(example, deployment.addresses(), "node", "translate.js", "犬が走る。").out())
        .isEqualTo("The dog runs.\n");
  }
}
