package dev.wataru.lab.bench;

import java.lang.management.ManagementFactory;
import java.time.Duration;

/** CPU time. */
final class Clocks {
  private Clocks() {}

  /** That of this process, with its garbage collector and compiler. It ticks every 10 ms. */
  static Duration process() {
    return of(ProcessHandle.current());
  }

  /** That of a process; zero once it has ended. */
  static Duration of(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  static Duration thread() {
    return Duration.ofNanos(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
  }

  static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }
}
