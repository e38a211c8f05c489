// Prints the dashboard's queries as recording rules, a form in which promtool can check them.
import { readFileSync } from "node:fs";

const { panels } = JSON.parse(readFileSync("../grafana/wataru.json", "utf8"));
const rules = panels.flatMap((panel) =>
  panel.targets.map((target) => ({
    record: `panel_${panel.id}_${target.refId}`,
    expr: target.expr.replaceAll("$__rate_interval", "5m"),
  })),
);
console.log(JSON.stringify({ groups: [{ name: "dashboard", rules }] }));
