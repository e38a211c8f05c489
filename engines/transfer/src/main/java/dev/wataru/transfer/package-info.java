/**
 * Rewrites MRSs with ordered LOGON transfer rules. Uses the semantics module, and the TDL reader of
 * the HPSG engine to compile rules.
 */
@NullMarked
package dev.wataru.transfer;

import org.jspecify.annotations.NullMarked;
