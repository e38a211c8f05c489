package dev.wataru.app.drill;

import picocli.CommandLine.Command;

/** {@code wataru drill}, which {@code ops/fault-drill} runs. */
@Command(
    name = "drill",
    hidden = true,
    description = "Break a private cluster on this machine.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {FaultDrill.class})
public final class DrillCommand {
  private DrillCommand() {}
}
