package dev.wataru.topology;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the transactions that dead instances left open. Each would hold up the readers of its
 * partitions until it timed out, and the time-out is long for the sake of slow sentences. An
 * instance that is no longer in its group could not commit anyway, so aborting loses nothing.
 */
final class OrphanedTransactions implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OrphanedTransactions.class);

  /** Streams names a transaction by application, process and thread, and a member likewise. */
  private static final Pattern TRANSACTION =
      Pattern.compile("((.+)-\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}-)\\d+");

  private final Cluster cluster;
  private final Admin admin;
  private final Set<String> rebalancing = ConcurrentHashMap.newKeySet();
  private final Set<String> changed = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "orphaned-transactions"));
  private boolean warned;

  OrphanedTransactions(Cluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
    timer.scheduleWithFixedDelay(this::sweep, 1, 1, TimeUnit.SECONDS);
  }

  /** Looks for orphans of an application during each of its rebalances, and once after. */
  void watch(String application, KafkaStreams streams) {
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.REBALANCING) {
            rebalancing.add(application);
          } else if (rebalancing.remove(application)) {
            changed.add(application);
          }
        });
  }

  private void sweep() {
    Set<String> due = new HashSet<>(changed);
    changed.removeAll(due);
    due.addAll(rebalancing);
    if (due.isEmpty()) {
      return;
    }
    try {
      var open = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
      for (TransactionListing listing : cluster.await(admin.listTransactions(open).all())) {
        Matcher id = TRANSACTION.matcher(listing.transactionalId());
        if (id.matches() && due.contains(id.group(2)) && !isMember(id.group(2), id.group(1))) {
          LOG.info("Aborting the transaction {}, whose instance is gone", id.group());
          cluster.await(admin.fenceProducers(List.of(id.group())).all());
        }
      }
    } catch (ClusterException e) {
      if (!warned && !timer.isShutdown()) {
        LOG.warn("Open transactions of dead instances must time out, as {}", e.getMessage());
        warned = true;
      }
    }
  }

  private boolean isMember(String group, String process) {
    return cluster.await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
        .flatMap(description -> description.members().stream())
        .map(MemberDescription::clientId)
        .anyMatch(client -> client.startsWith(process));
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
