function bytesInUse(): number {
  // Array buffers are freed by a later collection than the objects that own them.
  for (let pass = 0; pass < 3; pass++) globalThis.gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const kept: unknown[] = [];

/** How many bytes, on the heap and off it, stay in use for as long as the result of `work` is kept. */
export function retainedBytes(work: () => unknown): number {
  const before = bytesInUse();
  kept.push(work());
  const after = bytesInUse();
  kept.length = 0;
  return after - before;
}
