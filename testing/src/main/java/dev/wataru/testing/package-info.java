/** Support for the tests of every module. Nothing in the product may use it. */
@NullMarked
package dev.wataru.testing;

import org.jspecify.annotations.NullMarked;
