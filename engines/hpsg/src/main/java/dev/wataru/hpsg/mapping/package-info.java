/** Chart mapping: rules that rewrite a lattice of tokens or words. Uses feature structures only. */
@NullMarked
package dev.wataru.hpsg.mapping;

import org.jspecify.annotations.NullMarked;
