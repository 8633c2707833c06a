type Remapping = (map: unknown, mapOfSource: () => unknown) => object;

/** The map through two steps, of which the later read only what the earlier wrote. Each may be JSON text. */
export function composeMaps(later: unknown, earlier: unknown): object {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- The package's types for CommonJS do not compile.
  const remapping = require("@jridgewell/remapping") as Remapping;
  // It asks for the map of the later step's source, and then for that of the earlier one's, which has none.
  const maps = [earlier];
  return { ...remapping(later, () => maps.pop() ?? null) };
}
