/** Published experiments, run again with our engines. */
@NullMarked
package dev.wataru.lab.reproduce;

import org.jspecify.annotations.NullMarked;
