/**
 * Measures the HPSG engine against treebanks and against ACE. It knows the layout of the data
 * folder.
 */
@NullMarked
package dev.wataru.lab.bench;

import org.jspecify.annotations.NullMarked;
