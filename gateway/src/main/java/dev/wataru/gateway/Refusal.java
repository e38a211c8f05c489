package dev.wataru.gateway;

import dev.wataru.packs.PackException;
import dev.wataru.semantics.SourceException;
import dev.wataru.serdes.RegistryException;
import dev.wataru.topology.ClusterException;
import dev.wataru.topology.stages.Limits;
import dev.wataru.topology.stages.RefusedException;
import dev.wataru.topology.stages.UnavailableException;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.SerializationException;
import org.eclipse.jetty.http.HttpStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends a request with a status and its cause. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(Refusal.class);

  private final int status;

  Refusal(int status, String cause) {
    super(cause, null, false, false);
    this.status = status;
  }

  static Refusal malformed(String cause) {
    return new Refusal(HttpStatus.BAD_REQUEST_400, cause);
  }

  static Refusal tooLarge(String cause) {
    return new Refusal(HttpStatus.PAYLOAD_TOO_LARGE_413, cause);
  }

  static Refusal busy(String cause) {
    return new Refusal(HttpStatus.TOO_MANY_REQUESTS_429, cause);
  }

  static Refusal unavailable(String cause) {
    return new Refusal(HttpStatus.SERVICE_UNAVAILABLE_503, cause);
  }

  /** Whose fault a failure is: the client's, the cluster's or ours. */
  static Refusal of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof Refusal refusal) {
        return refusal;
      } else if (cause instanceof PackException
          || cause instanceof SourceException
          || cause instanceof RefusedException
          || cause instanceof SerializationException) {
        return malformed(message);
      } else if (cause instanceof ClusterException
          || cause instanceof RegistryException
          || cause instanceof UnavailableException
          || cause instanceof KafkaException) {
        return unavailable(message);
      } else if (cause instanceof InterruptedException) {
        return unavailable("the service is stopping");
      }
    }
    // The message may quote the user's text, so only the place is logged.
    LOG.warn(
        "A request failed with {} at {}",
        failure.getClass().getName(),
        Stream.of(failure.getStackTrace()).limit(4).toList());
    return new Refusal(HttpStatus.INTERNAL_SERVER_ERROR_500, "internal error; see the log");
  }

  Reply reply() {
    Reply reply = Reply.error(status, Limits.brief(String.valueOf(getMessage())));
    return switch (status) {
      case HttpStatus.TOO_MANY_REQUESTS_429 -> reply.with("Retry-After", "1");
      case HttpStatus.SERVICE_UNAVAILABLE_503 -> reply.with("Retry-After", "5");
      case HttpStatus.UNAUTHORIZED_401 -> reply.with("WWW-Authenticate", "Bearer");
      default -> reply;
    };
  }
}
