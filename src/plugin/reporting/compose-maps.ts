type Remapping = (map: unknown, mapOfSource: () => unknown) => object;
interface TraceMapping {
  FlattenMap: new (map: unknown) => unknown;
  decodedMap(map: unknown): object;
}

/** Combines the source maps of two steps, where the later step read the earlier one's output. Each may be JSON text. */
export function composeMaps(later: unknown, earlier: unknown): object {
  /* eslint-disable @typescript-eslint/no-require-imports -- The packages' types for CommonJS do not compile. */
  const remapping = require("@jridgewell/remapping") as Remapping;
  const tracing = require("@jridgewell/trace-mapping") as TraceMapping;
  /* eslint-enable @typescript-eslint/no-require-imports */
  // `remapping` cannot read an index map, which is made of `sections`.
  const flat = (map: unknown): object => tracing.decodedMap(new tracing.FlattenMap(map));
  // It asks for the map of each source in turn. The first is `earlier`, and the original file has none.
  const maps = [flat(earlier)];
  return { ...remapping(flat(later), () => maps.pop() ?? null) };
}
