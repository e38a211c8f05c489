/** The command line. It may use every other module, and no other module may use it. */
@NullMarked
package dev.wataru.app;

import org.jspecify.annotations.NullMarked;
