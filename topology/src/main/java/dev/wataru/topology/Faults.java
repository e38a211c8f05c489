package dev.wataru.topology;

import dev.wataru.serdes.RegistryException;
import dev.wataru.topology.stages.UnavailableException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.errors.ApiException;
import org.rocksdb.RocksDBException;

/** Describes an exception for a log, which must hold no user's text. */
public final class Faults {
  private static final boolean DEBUG = System.getenv("WATARU_DEBUG") != null;

  /** Faults of the cluster or the machine. The message of any other may quote a document. */
  private static final List<Class<? extends Throwable>> QUOTE_NO_TEXT =
      List.of(
          ApiException.class,
          ClusterException.class,
          FileSystemException.class,
          RegistryException.class,
          RocksDBException.class,
          SocketException.class,
          SSLException.class,
          UnavailableException.class,
          UnknownHostException.class,
          VirtualMachineError.class);

  private Faults() {}

  /** The class, with the message if that is safe or {@code WATARU_DEBUG} is set. */
  public static String describe(Throwable fault) {
    return DEBUG || QUOTE_NO_TEXT.stream().anyMatch(kind -> kind.isInstance(fault))
        ? fault.toString()
        : fault.getClass().getName();
  }

  /** An exception and its causes, outermost first. */
  public static List<Throwable> chain(Throwable fault) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable at = fault; at != null && !chain.contains(at); at = at.getCause()) {
      chain.add(at);
    }
    return chain;
  }
}
