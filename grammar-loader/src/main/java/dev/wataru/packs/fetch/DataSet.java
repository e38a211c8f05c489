package dev.wataru.packs.fetch;

import java.util.Map;

/**
 * One folder of the data folder.
 *
 * @param to its path there, such as {@code grammars/jacy}
 * @param credit who made it, and under which licence
 * @param checksums the {@link ContentHash} of those of its files and folders for which it is known
 */
record DataSet(String to, String credit, Layout layout, Map<String, String> checksums) {}
