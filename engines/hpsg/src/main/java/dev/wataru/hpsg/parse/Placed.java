package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Word;

/** A word between two vertices of the input. */
record Placed(Word word, int start, int end) {}
