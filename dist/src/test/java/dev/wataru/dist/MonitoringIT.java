package dev.wataru.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.client.WataruClient;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Holds the files of {@code ops/} to what a running service offers. */
@ExtendWith(Deployment.Shared.class)
class MonitoringIT {
  private static Set<String> find(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toSet());
  }

  private static String read(String file) throws IOException {
    return Files.readString(TestData.project(file));
  }

  /** The body of a route that answers with success. */
  private static String get(Deployment deployment, String route) throws IOException {
    try (InputStream in = deployment.http.resolve(route).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void theDashboardAndTheAlertsNameOnlyMetricsThatExist(Deployment deployment) throws IOException {
    try (var client = WataruClient.builder(deployment.broker, deployment.registry).connect()) {
      client.translate("犬が走る。").join();
    }
    Set<String> named =
        find(
            "\\b((?:wataru|jvm|process)_\\w+)",
            read("ops/grafana/wataru.json") + read("ops/prometheus/alerts.yaml"));
    assertThat(named).isNotEmpty().isSubsetOf(find("(?m)^(\\w+)[{ ]", get(deployment, "/metrics")));
  }

  @Test
  void theProbesOfTheManifestsSucceed(Deployment deployment) throws IOException {
    Set<String> routes =
        find(
            "path: (/[\\w/]+)",
            read("ops/kubernetes/engines.yaml") + read("ops/kubernetes/documents.yaml"));
    assertThat(routes).isNotEmpty();
    for (String route : routes) {
      assertThat(get(deployment, route)).isNotEmpty();
    }
  }

  @Test
  void scalingWatchesGroupsOnTopicsThatTheyRead(Deployment deployment) throws Exception {
    var triggers =
        Pattern.compile("consumerGroup: (\\S+)\\s+topic: (\\S+)")
            .matcher(read("ops/kubernetes/scaling.yaml"))
            .results()
            .toList();
    assertThat(triggers).isNotEmpty();
    try (var admin = Admin.create(Map.of("bootstrap.servers", deployment.broker))) {
      for (var trigger : triggers) {
        var group =
            admin
                .describeConsumerGroups(List.of(trigger.group(1)))
                .all()
                .get()
                .get(trigger.group(1));
        assertThat(group.members())
            .flatMap(member -> member.assignment().topicPartitions())
            .anyMatch(partition -> partition.topic().equals(trigger.group(2)));
      }
    }
  }

  @Test
  void eachAlertHasItsSectionInTheRunbook() throws IOException {
    assertThat(find("runbook.md#(\\S+)", read("ops/prometheus/alerts.yaml")))
        .isNotEmpty()
        .isSubsetOf(
            find("### (.*)", read("docs/runbook.md")).stream()
                .map(title -> title.toLowerCase(Locale.ROOT).replace(' ', '-'))
                .toList());
  }
}
