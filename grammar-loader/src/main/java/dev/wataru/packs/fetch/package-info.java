/**
 * Fills a data folder from the upstream repositories that a recipe names. The only part of this
 * module that uses the network.
 */
@NullMarked
package dev.wataru.packs.fetch;

import org.jspecify.annotations.NullMarked;
