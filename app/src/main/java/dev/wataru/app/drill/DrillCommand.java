package dev.wataru.app.drill;

import picocli.CommandLine.Command;

/** {@code wataru drill}, which {@code ops/fault-drill} and {@code ops/measure} run. */
@Command(
    name = "drill",
    hidden = true,
    description = "Break or measure a private cluster on this machine.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {FaultDrill.class, Measure.class})
public final class DrillCommand {
  private DrillCommand() {}
}
