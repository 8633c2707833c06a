import remapping, { type SourceMapInput } from "@jridgewell/remapping";

/** The map through two steps, of which the later read only what the earlier wrote. Each may be JSON text. */
export function composeMaps(later: unknown, earlier: unknown): object {
  let isTaken = false;
  const earlierOnce = (): SourceMapInput | null => (isTaken ? null : ((isTaken = true), earlier as SourceMapInput));
  return { ...remapping(later as SourceMapInput, earlierOnce) };
}
