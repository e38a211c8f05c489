package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.chart.Word;

/** A word, and the predications that it expresses. */
record Covering(Word word, Coverage coverage) {}
