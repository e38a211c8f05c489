/**
 * Says why a sentence has no reading or an MRS no realization. Nothing else in the engine uses it.
 */
@NullMarked
package dev.wataru.hpsg.blame;

import org.jspecify.annotations.NullMarked;
