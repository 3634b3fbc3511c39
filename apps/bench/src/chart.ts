// Draws docs/benchmarks.svg from the table for 100,000 subscribers in docs/benchmarks.md.
import { readFileSync, writeFileSync } from "node:fs";

const docs = new URL("../../../docs/", import.meta.url);
const page = readFileSync(new URL("benchmarks.md", docs), "utf8");
const section = page.split("## 100,000 subscribers")[1]?.split("\n#")[0] ?? "";
const [head = [], , ...rows] = (section.match(/^\|.*/gm) ?? []).map((line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim()),
);
const y = (row: number): number => 52 + row * 24;

const panels = [1, 2, 3].map((column) => {
  const x = 140 + (column - 1) * 240;
  const values = rows.map((row) => Number.parseFloat(row[column]?.replaceAll(",", "") ?? ""));
  const bars = values.map((value, n) => {
    const width = Math.ceil((170 * (value || 0)) / Math.max(...values.filter(Boolean)));
    const fill = rows[n]?.[0] === "tickpool" ? "#08705f" : "#b4c1be";
    return `<rect x="${x}" y="${y(n) - 12}" width="${width}" height="16" fill="${fill}"/><text x="${x + width + 6}" y="${y(n)}">${rows[n]?.[column]?.split(" ")[0]}</text>`;
  });
  return [`<text x="${x}" y="24" font-weight="bold">${head[column]}</text>`, ...bars];
});

const lines = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="860" height="${y(rows.length)}" font-family="sans-serif" font-size="13">`,
  '<title>Cost at 100,000 subscribers; lower is better</title><rect width="100%" height="100%" fill="#fff"/>',
  ...rows.map(([name], n) => `<text x="12" y="${y(n)}">${name}</text>`),
  ...panels.flat(),
  "</svg>\n",
];
writeFileSync(new URL("benchmarks.svg", docs), lines.join("\n"));
