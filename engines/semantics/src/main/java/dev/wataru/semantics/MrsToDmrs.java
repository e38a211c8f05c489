package dev.wataru.semantics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** MRS to DMRS (Copestake 2009, section 3). Unexpressed arguments and ICONS have no place there. */
final class MrsToDmrs {
  private MrsToDmrs() {}

  static Dmrs convert(Mrs mrs) {
    Heads heads = new Heads(mrs);
    Map<Integer, Node> nodes = new LinkedHashMap<>();
    List<Dmrs.Link> links = new ArrayList<>();
    for (int i = 0; i < mrs.rels().size(); i++) {
      Ep ep = mrs.rels().get(i);
      nodes.put(Dmrs.FIRST_NODE + i, Node.of(ep, mrs));
      for (Map.Entry<String, String> arg : Heads.outgoing(ep).entrySet()) {
        Integer owner = heads.owner(arg.getValue());
        Integer target = heads.target(arg.getValue());
        Integer head = heads.head(arg.getValue());
        if (owner != null && target != null) {
          boolean shared = ep.label().equals(mrs.rels().get(owner).label());
          links.add(link(i, target, arg.getKey(), shared ? Dmrs.Post.EQ : Dmrs.Post.NEQ));
        } else if (head != null) {
          links.add(
              link(
                  i,
                  head,
                  arg.getKey(),
                  heads.isHole(arg.getValue()) ? Dmrs.Post.H : Dmrs.Post.HEQ));
        }
      }
    }
    for (List<Integer> ranked : heads.representatives()) {
      for (int other : ranked.subList(1, ranked.size())) {
        links.add(link(other, ranked.get(0), Dmrs.BARE_ROLE, Dmrs.Post.EQ));
      }
    }
    return new Dmrs(
        id(heads.head(mrs.top())),
        id(heads.target(mrs.index())),
        nodes,
        links,
        mrs.span(),
        mrs.surface());
  }

  private static Dmrs.Link link(int from, int to, String role, Dmrs.Post post) {
    return new Dmrs.Link(Dmrs.FIRST_NODE + from, Dmrs.FIRST_NODE + to, role, post);
  }

  private static @Nullable Integer id(@Nullable Integer position) {
    return position == null ? null : Dmrs.FIRST_NODE + position;
  }
}
