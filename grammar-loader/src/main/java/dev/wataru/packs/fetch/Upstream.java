package dev.wataru.packs.fetch;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A repository at one commit, and the data sets that are made from it.
 *
 * @param url the repository's address, on a host with the archive and raw paths of GitHub
 * @param sha256 the archive's checksum, if it is known
 * @param licence the licence file's path in the repository
 */
record Upstream(
    URI url, String commit, @Nullable String sha256, String licence, List<DataSet> sets) {
  /** The last name of the address. */
  String name() {
    return url.getPath().substring(url.getPath().lastIndexOf('/') + 1);
  }

  URI archive(@Nullable URI mirror) {
    return address(mirror, "/archive/" + commit + ".tar.gz");
  }

  /** Where a file's content is served, even if the archive holds only a Git LFS pointer to it. */
  URI raw(@Nullable URI mirror, String path) {
    return address(
        mirror,
        "/raw/"
            + commit
            + "/"
            + URLEncoder.encode(path, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/"));
  }

  private URI address(@Nullable URI mirror, String tail) {
    String base =
        mirror == null
            ? url.toString()
            : mirror.toString().replaceAll("/+$", "") + url.getRawPath();
    return URI.create(base + tail);
  }
}
