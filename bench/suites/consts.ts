import { ConstEnv, fn, objectType, param } from "tokentree/consts";
import { scale, type Suite } from "../harness";

const Counter = objectType<{ count: number }>("Counter")
  .method("count", [], (self) => self.count)
  .methodMut("add", [param.u32], (self, more) => {
    self.count += more;
    return self;
  })
  .seal();

const env = new ConstEnv({
  counter: fn([], () => Counter.newInstance({ count: 0 })),
  // Entries are as wide in a small table as in a large one, so ten times the entries is ten times the text.
  hashes: fn([param.u32], (length) => Array.from({ length }, (_, index) => Math.imul(index, 0x9e3779b1) >>> 0)),
  sines: fn([param.u32], (length) => Float32Array.from({ length }, (_, index) => Math.sin(index))),
});

function printing(program: string, target: "rust" | "typescript" = "rust"): () => number {
  // Reading a character makes the engine join a string that it has so far only linked.
  return () => String(env.process(program, { target })).charCodeAt(0);
}

const suite: Suite = async () => {
  const table = (size: number): string => `const TABLE: [u32; _] = hashes(${size});`;
  const constants = (size: number): string =>
    Array.from({ length: size }, (_, index) => `pub const C${index}: [u8; _] = [1, 2];`).join("\n");

  console.log("\nConstants: evaluating and printing ten times as much");
  await scale("u32 table, 100,000 → 1,000,000 entries", 100_000, (size) => printing(table(size)));
  await scale("the same as TypeScript", 100_000, (size) => printing(table(size), "typescript"));
  await scale("f32 table, 10,000 → 100,000 entries", 10_000, (size) => printing(`const T: &[f32] = sines(${size});`));
  await scale("method chain, 10,000 → 100,000 calls", 10_000, (size) =>
    printing(`const N: u32 = counter()${".add(1)".repeat(size)}.count();`),
  );
  await scale("1,000 → 10,000 constants", 1_000, (size) => printing(constants(size)));
};

export default suite;
