package dev.wataru.semantics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded random MRSs, mostly ill-formed, with the characters that formats use for themselves. */
public final class RandomMrs {
  private static final String AWKWARD = "ab_\"\\'<>[](){}:;,=/#|&~ -犬";

  private RandomMrs() {}

  /** An MRS of up to {@code size} predications, whose names are awkward or else few. */
  public static Mrs next(Random random, int size, boolean awkward) {
    Supplier<String> handle = () -> "h" + random.nextInt(size);
    Supplier<String> individual = () -> "ex".charAt(random.nextInt(2)) + "" + random.nextInt(size);
    List<Ep> rels = new ArrayList<>();
    for (int i = random.nextInt(size); i >= 0; i--) {
      Map<String, String> args = new LinkedHashMap<>();
      for (String role : List.of("ARG0", "ARG1", "L-INDEX", "RSTR")) {
        if (random.nextInt(role.equals("RSTR") ? 6 : 2) == 0
            || (role.equals("ARG0") && random.nextBoolean())) {
          args.put(
              role, !role.equals("ARG0") && random.nextBoolean() ? handle.get() : individual.get());
        }
      }
      String carg = awkward && random.nextBoolean() ? text(random) : null;
      rels.add(
          new Ep(
              awkward ? "_" + text(random) : "p",
              handle.get(),
              args,
              carg,
              random.nextBoolean() ? new Span(i, i + 2) : null));
    }
    List<Constraint> hcons =
        Stream.generate(() -> new Constraint(handle.get(), "qeq", handle.get()))
            .limit(random.nextInt(size))
            .toList();
    List<Constraint> icons =
        Stream.generate(() -> new Constraint(individual.get(), "topic", individual.get()))
            .limit(random.nextInt(2))
            .toList();
    Mrs mrs =
        new Mrs(
            random.nextBoolean() ? handle.get() : null,
            random.nextBoolean() ? individual.get() : null,
            rels,
            hcons,
            icons,
            Map.of());
    Map<String, Map<String, String>> properties = new HashMap<>();
    for (String variable : mrs.variables()) {
      if (awkward && !variable.startsWith("h") && random.nextBoolean()) {
        properties.put(variable, Map.of("PNG.PER", "3rd", "IND", "-", "TENSE", "*top*"));
      }
    }
    return mrs.withProperties(properties);
  }

  /** A text with a few characters removed, added or cut off. */
  public static String damage(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int i = random.nextInt(3); i >= 0 && !damaged.isEmpty(); i--) {
      int at = random.nextInt(damaged.length());
      switch (random.nextInt(5)) {
        case 0 -> damaged.setLength(at);
        case 1, 2 -> damaged.delete(at, at + 1 + random.nextInt(8));
        default -> damaged.insert(at, random.nextBoolean() ? text(random) : "9999999999");
      }
    }
    return damaged.toString();
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(6), 0, AWKWARD.length())
        .mapToObj(i -> AWKWARD.substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
