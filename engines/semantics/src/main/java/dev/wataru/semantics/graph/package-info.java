/**
 * Operations on a DMRS as a rooted graph (Goodman 2018, chapter 5). Uses only the semantic model.
 */
@NullMarked
package dev.wataru.semantics.graph;

import org.jspecify.annotations.NullMarked;
