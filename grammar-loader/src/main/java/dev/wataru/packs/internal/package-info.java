/**
 * TOML tables, hashes and safe changes to folders, shared by this module's packages. Not for other
 * modules.
 */
@NullMarked
package dev.wataru.packs.internal;

import org.jspecify.annotations.NullMarked;
