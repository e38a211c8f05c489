package dev.wataru.app.pack;

import picocli.CommandLine.Command;

/** {@code wataru pack}. */
@Command(
    name = "pack",
    description = "Fetch, build, check and publish packs.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {FetchCommand.class, BuildCommand.class, CheckCommand.class})
public final class PackCommand {}
