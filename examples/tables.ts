// A sine table and a CRC-32 table for a machine that should compute neither.
//
//   npx ts-node examples/tables.ts               prints Rust
//   npx ts-node examples/tables.ts typescript    prints TypeScript

import { ConstEnv, fn, objectType, param } from "tokentree/consts";

function crcTable(polynomial: number): Uint32Array {
  return Uint32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? polynomial : 0);
    return remainder;
  });
}

const Crc = objectType<{ table: Uint32Array }>("Crc")
  .method("table", [], (self) => self.table)
  .method("checksum", [param.array(param.u8)], (self, bytes) => {
    return ~bytes.reduce((crc, byte) => self.table[(crc ^ byte) & 0xff]! ^ (crc >>> 8), ~0) >>> 0;
  })
  .seal();

const env = new ConstEnv({
  wave: {
    sine: fn([param.u16, param.f64], (steps, amplitude) =>
      Array.from({ length: steps }, (_, step) => Math.round(amplitude * Math.sin((2 * Math.PI * step) / steps))),
    ),
  },
  crc32: {
    reflected: fn([param.u32], (polynomial) => Crc.newInstance({ table: crcTable(polynomial) })),
  },
});

const program = `
/// The number of steps in one turn.
pub const STEPS: usize = _;

/// One turn of a sine wave, in Q15 fixed point.
pub const SINE: [i16; STEPS] = wave::sine(256, 32767);

let crc = crc32::reflected(0xEDB8_8320);

/// The CRC-32 remainder of each byte.
pub const CRC_TABLE: [u32; _] = crc.table();

/// The CRC-32 of "123456789", for a self-test.
pub const CRC_CHECK: u32 = crc.checksum(b"123456789");
`;

const target = process.argv[2] === "typescript" ? "typescript" : "rust";
console.log(String(env.process(program, { target })));
