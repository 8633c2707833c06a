// A query language with operator precedence. Try your own:
//   npx ts-node examples/query/main.ts 'select upper(name) as name from planets where moons > 2'
// If the text ends in `|`, it lists what could be typed there:
//   npx ts-node examples/query/main.ts 'select name from planets order by len(|'
import { TokenError } from "tokentree";
import { completions, parseQueries } from "./parser";
import { run } from "./run";

const planets = [
  { name: "Mercury", kind: "rock", radius: 2440, moons: 0 },
  { name: "Venus", kind: "rock", radius: 6052, moons: 0 },
  { name: "Earth", kind: "rock", radius: 6371, moons: 1 },
  { name: "Mars", kind: "rock", radius: 3390, moons: 2 },
  { name: "Uranus", kind: "ice", radius: 25362, moons: 28 },
  { name: "Neptune", kind: "ice", radius: 24622, moons: 16 },
];

const SAMPLE = `
  select name, round(100 * (radius / 6371) ^ 3) as volume  // as a percentage of Earth's
  from planets
  where kind in ["rock", "metal"] and not moons == 1 or moons >= 20
  order by volume desc
  limit 3
`;

const text = process.argv[2] ?? SAMPLE;
try {
  const lines = text.endsWith("|")
    ? completions(text, text.length - 1)
    : parseQueries(text).flatMap((query) => run(query, { planets }).map((row) => JSON.stringify(row)));
  for (const line of lines) console.log(line);
} catch (error) {
  if (!(error instanceof TokenError)) throw error;
  console.error(error.render({ color: process.stderr.isTTY }));
  process.exitCode = 1;
}
