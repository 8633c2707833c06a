/** What every suite is given. */
export interface BenchOptions {
  /** A folder of `.rs` files, when one was named on the command line. */
  readonly directory: string | undefined;
  /** A folder of `.tsx` files, when `--tsx` names one. */
  readonly tsxDirectory: string | undefined;
}

/** A file in `suites/` exports one of these as its default. */
export type Suite = (options: BenchOptions) => void | Promise<void>;

/** One pass over the work. What it returns is kept, so that the work cannot be optimised away. */
export type Work = () => unknown;

const ROUNDS = 7;
const MIN_SAMPLE_MS = 100;

const kept: unknown[] = [];

async function millisecondsPerCall(work: Work, calls: number): Promise<number> {
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    const result = work();
    kept[0] = result instanceof Promise ? await result : result;
  }
  const elapsed = performance.now() - start;
  kept.length = 0;
  return elapsed / calls;
}

/** Warms `work` up, and finds how many calls make a sample that is long enough to time. */
async function callsPerSample(work: Work): Promise<number> {
  let calls = 1;
  while ((await millisecondsPerCall(work, calls)) * calls < MIN_SAMPLE_MS) calls *= 2;
  return calls;
}

/** The median milliseconds of each work. They take turns, so that a busy machine slows all of them alike. */
export async function measure(works: readonly Work[], rounds = ROUNDS): Promise<number[]> {
  const runs = [];
  for (const work of works) runs.push({ work, calls: await callsPerSample(work), samples: [] as number[] });
  for (let round = 0; round < rounds; round++) {
    for (const { work, calls, samples } of runs) samples.push(await millisecondsPerCall(work, calls));
  }
  return runs.map(({ samples }) => samples.sort((a, b) => a - b)[rounds >> 1]!);
}

/** A duration in the unit that suits it. */
export function formatTime(milliseconds: number): string {
  return milliseconds < 1 ? `${(milliseconds * 1000).toFixed(2)} µs` : `${milliseconds.toFixed(1)} ms`;
}

/** Prints each contestant's speed as a multiple of the first one's, and its throughput if `characters` is given. */
export async function compare(title: string, contestants: Record<string, Work>, characters?: number): Promise<void> {
  console.log(`\n${title}`);
  const times = await measure(Object.values(contestants));
  Object.keys(contestants).forEach((name, index) => {
    const time = times[index]!;
    const ratio = `${(times[0]! / time).toFixed(2)}×`;
    const throughput = characters === undefined ? "" : `${(characters / time / 1000).toFixed(1)} MB/s`;
    console.log(`  ${name.padEnd(44)}${ratio.padStart(8)}${formatTime(time).padStart(13)}${throughput.padStart(13)}`);
  });
}

/** Prints how much longer the work takes at ten times `size`. About 10× is linear; 100× is quadratic. */
export async function scale(title: string, size: number, prepare: (size: number) => Work): Promise<void> {
  const [small, large] = (await measure([prepare(size), prepare(size * 10)], 5)) as [number, number];
  const ratio = `${(large / small).toFixed(1)}×`;
  console.log(`  ${title.padEnd(44)}${ratio.padStart(8)}${formatTime(small).padStart(13)} → ${formatTime(large)}`);
}
