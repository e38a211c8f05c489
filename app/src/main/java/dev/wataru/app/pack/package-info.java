/** The {@code pack} command and its subcommands. The work is done in grammar-loader. */
@NullMarked
package dev.wataru.app.pack;

import org.jspecify.annotations.NullMarked;
