function bytesInUse(): number {
  // Array buffers are freed by a later collection than the objects that own them.
  for (let pass = 0; pass < 3; pass++) globalThis.gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const kept: unknown[] = [];

/** How many bytes, on the heap and off it, stay in use for as long as the result of `work` is kept. */
export async function retainedBytes(work: () => unknown): Promise<number> {
  const before = bytesInUse();
  kept.push(await work());
  const after = bytesInUse();
  kept.length = 0;
  return after - before;
}
