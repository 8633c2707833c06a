import { exportsOf, runProgram, runRust, testWithRustc, typeErrors } from "../support/compilers";

function tables(target: string): string {
  const { stdout, stderr } = runProgram("examples/tables.ts", target);
  expect(stderr).toBe("");
  return stdout;
}

function expectSine(table: readonly number[]): void {
  expect(table).toHaveLength(256);
  expect([table[0], table[32], table[64], table[128], table[192]]).toEqual([0, 23170, 32767, 0, -32767]);
  const errors = table.map((entry, step) => Math.abs(entry - 32767 * Math.sin((Math.PI * step) / 128)));
  expect(Math.max(...errors)).toBeLessThanOrEqual(0.5);
}

testWithRustc("the Rust tables compile and hold the right values", () => {
  const output = runRust(`#![deny(warnings)]\n${tables("rust")}
    fn main() {
      let crc = !b"123456789".iter().fold(!0u32, |crc, &byte| CRC_TABLE[usize::from(crc as u8 ^ byte)] ^ (crc >> 8));
      println!("[{crc}, {CRC_CHECK}, {STEPS}, {SINE:?}]");
    }`);
  const [crc, check, steps, sine] = JSON.parse(output) as [number, number, number, number[]];
  expect([crc, check, steps]).toEqual([0xcbf43926, 0xcbf43926, 256]);
  expectSine(sine);
});

test("the TypeScript tables pass tsc and hold the same", () => {
  const text = tables("typescript");
  expect(typeErrors({ "tables.ts": text })).toEqual([]);
  const { CRC_TABLE, CRC_CHECK, STEPS, SINE } = exportsOf(text);
  const table = CRC_TABLE as number[];
  const crc = ~Buffer.from("123456789").reduce((sum, byte) => table[(sum ^ byte) & 0xff]! ^ (sum >>> 8), ~0) >>> 0;
  expect([crc, CRC_CHECK, STEPS]).toEqual([0xcbf43926, 0xcbf43926, 256]);
  expectSine(SINE as number[]);
});
