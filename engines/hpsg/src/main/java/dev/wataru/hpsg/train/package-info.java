/** Training of a grammar's models from treebanks. */
@NullMarked
package dev.wataru.hpsg.train;

import org.jspecify.annotations.NullMarked;
