type Remapping = (map: unknown, mapOfSource: () => unknown) => object;

/** Combines the source maps of two steps, where the later step read the earlier one's output. Each may be JSON text. */
export function composeMaps(later: unknown, earlier: unknown): object {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- The package's types for CommonJS do not compile.
  const remapping = require("@jridgewell/remapping") as Remapping;
  // `remapping` asks for the map of each source in turn. The first is `earlier`, and the original file has none.
  const maps = [earlier];
  return { ...remapping(later, () => maps.pop() ?? null) };
}
