package dev.wataru.app.drill;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Who has used the machine's cores since this was made, so that a disturbed figure shows. */
final class Usage {
  private static final OperatingSystemMXBean MACHINE =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  private final Map<String, ProcessHandle> processes = new LinkedHashMap<>();
  private final Map<String, Long> before = new HashMap<>();
  private final long start = System.nanoTime();

  Usage(List<Child> children) {
    processes.put("this process", ProcessHandle.current());
    children.forEach(child -> processes.put(child.name(), child.handle()));
    processes.forEach((name, process) -> before.put(name, cpuNanos(process)));
    // Each reading covers the time since the last.
    MACHINE.getCpuLoad();
  }

  private static long cpuNanos(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  /** Each process that took at least a hundredth of a core, and the rest of the machine. */
  String describe() {
    double rest = 100 * MACHINE.getCpuLoad() * MACHINE.getAvailableProcessors();
    long elapsed = System.nanoTime() - start;
    var shares = new StringJoiner(", ", "% of a core: ", "");
    for (var process : processes.entrySet()) {
      long used = cpuNanos(process.getValue()) - before.getOrDefault(process.getKey(), 0L);
      double share = 100.0 * used / elapsed;
      rest -= share;
      if (share >= 1) {
        shares.add(process.getKey() + " " + Math.round(share));
      }
    }
    return shares.add("others " + Math.max(0, Math.round(rest))).toString();
  }
}
