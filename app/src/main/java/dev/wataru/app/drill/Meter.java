package dev.wataru.app.drill;

import dev.wataru.app.CommandException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.DoubleStream;

/** Reads a running worker's metrics. */
final class Meter {
  private final Child worker;

  Meter(Child worker) {
    this.worker = worker;
  }

  URI server() throws IOException, InterruptedException {
    String ready = worker.await(Child.READY);
    return URI.create(ready.substring(ready.indexOf("http://")));
  }

  /** The samples whose name, with its labels, begins so. */
  DoubleStream read(String name) throws IOException, InterruptedException {
    try (InputStream in = server().resolve("/metrics").toURL().openStream()) {
      List<String> lines =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.startsWith(name))
              .toList();
      if (lines.isEmpty()) {
        throw new CommandException("the worker has no metric " + name);
      }
      return lines.stream()
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))));
    }
  }

  /** The bytes of heap that a full collection leaves. */
  double liveHeap() throws IOException, InterruptedException {
    Process jcmd =
        new ProcessBuilder(Child.tool("jcmd"), String.valueOf(worker.handle().pid()), "GC.run")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (jcmd.waitFor() != 0) {
      throw new CommandException("jcmd could not collect the worker's garbage");
    }
    return read("jvm_gc_live_data_size_bytes").sum();
  }
}
