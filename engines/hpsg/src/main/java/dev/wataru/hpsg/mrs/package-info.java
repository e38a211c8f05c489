/** Between MRSs and a grammar's feature structures: reading, skolemizing and matching. */
@NullMarked
package dev.wataru.hpsg.mrs;

import org.jspecify.annotations.NullMarked;
