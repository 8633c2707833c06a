/** What a message names as something that could have come. */
export interface Described {
  readonly description: string;
}

/** Something that was looked for in vain. The list holds all that were looked for at one index, the latest first. */
export interface Miss {
  readonly index: number;
  readonly wanted: Described | readonly Described[];
  readonly previous: Miss | undefined;
}

/** The descriptions of all that was looked for at `index`, in the order of the tries. */
export function missedAt(latest: Miss | undefined, index: number): string[] {
  const wanted = [];
  for (let miss = latest; miss?.index === index; miss = miss.previous) wanted.push(miss.wanted);
  return [
    ...new Set(
      wanted
        .reverse()
        .flat()
        .map(({ description }) => description),
    ),
  ];
}
