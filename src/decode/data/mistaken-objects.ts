// Valibot and ArkType accept a list as an object, and Zod accepts a `Map` as one. So `[5]` would pass an object schema
// whose fields are all optional, and the 5 would be lost. This file finds such values from the schema's description of
// itself, without running the schema.
import { isPlainObject } from "../schemas/plain";
import type { Datum } from "./datum";
import type { PlacedIssue } from "./issues";
import type { Outline } from "./outline";

/** A value that stands where an object is wanted, and what the library made of it, if that can be told. */
interface Mistake {
  readonly datum: Datum;
  readonly output: unknown;
}

interface Verdict {
  /** False if the schema is sure to refuse the value. */
  readonly mayFit: boolean;
  readonly mistakes: readonly Mistake[];
}

const FITS: Verdict = { mayFit: true, mistakes: [] };
const REFUSED: Verdict = { mayFit: false, mistakes: [] };

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function mayBeScalar(value: unknown, { coerces, values }: Outline & { kind: "scalar" }): boolean {
  return coerces === true || (!isObject(value) && values?.includes(value) !== false);
}

function together(verdicts: readonly Verdict[]): Verdict {
  return { mayFit: verdicts.every(({ mayFit }) => mayFit), mistakes: verdicts.flatMap(({ mistakes }) => mistakes) };
}

/** Whether a value holds what a library could mistake for an object. Lists count only with `withLists`. */
export function holdsLookalike({ value, parts }: Datum, withLists: boolean): boolean {
  if (isObject(value) && !isPlainObject(value) && (withLists || !Array.isArray(value))) return true;
  return parts?.some((part) => holdsLookalike(part, withLists)) ?? false;
}

/** Holds values against outlines. */
export class Comparison {
  /** Each union's verdicts. Members often share parts, so nested unions would take exponential time without it. */
  private readonly unions = new Map<Outline, Map<Datum, Verdict>>();

  verdict(datum: Datum, outline: Outline, output?: unknown): Verdict {
    const { value } = datum;
    // `None` may be allowed by a wrapper that the outline leaves out.
    if (value === null || value === undefined) return FITS;
    switch (outline.kind) {
      case "anything":
        return FITS;
      case "scalar":
        return mayBeScalar(value, outline) ? FITS : REFUSED;
      case "list":
        return Array.isArray(value) ? this.parts(datum, outline.part, output) : REFUSED;
      case "object": {
        if (!isObject(value)) return REFUSED;
        const hasFields = outline.required.every((key) => key in value);
        if (isPlainObject(value))
          return together([hasFields ? FITS : REFUSED, this.parts(datum, outline.part, output)]);
        // If the value has the fields that the schema requires, such as `length`, the schema accepts it on purpose.
        if (outline.required.length > 0) return hasFields ? FITS : REFUSED;
        return { mayFit: true, mistakes: [{ datum, output }] };
      }
      case "all":
        return together(outline.members(value).map((member) => this.verdict(datum, member, output)));
      case "union": {
        const known = this.unions.get(outline) ?? new Map<Datum, Verdict>();
        this.unions.set(outline, known);
        if (!known.has(datum)) known.set(datum, this.union(datum, outline, output));
        return known.get(datum)!;
      }
    }
  }

  private parts({ parts = [] }: Datum, outlineAt: (key: string) => Outline, output: unknown): Verdict {
    const verdicts: Verdict[] = [];
    for (const part of parts) {
      const key = part.key as string;
      const outputPart = isObject(output) && Object.hasOwn(output, key) ? output[key] : undefined;
      const verdict = this.verdict(part, outlineAt(key), outputPart);
      if (verdict !== FITS) verdicts.push(verdict);
    }
    return verdicts.length === 0 ? FITS : together(verdicts);
  }

  private union(datum: Datum, { members, isOrdered }: Outline & { kind: "union" }, output: unknown): Verdict {
    const verdicts = members(datum.value).map((member) => this.verdict(datum, member, output));
    const [first, ...others] = verdicts.filter(({ mayFit }) => mayFit);
    if (!first || others.every(({ mistakes }) => mistakes.length > 0)) return first ?? REFUSED;
    if (!isOrdered) return FITS;
    // The first member may have refused the value for a reason that its outline does not show. If so, the output still
    // holds the value, and nothing is lost.
    const isLost = (mistake: Mistake): boolean => !isObject(mistake.output) || isPlainObject(mistake.output);
    return { mayFit: true, mistakes: first.mistakes.filter(isLost) };
  }
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (value instanceof Map) return "a map whose keys are not all strings";
  return value instanceof RegExp ? "a regular expression" : "bytes";
}

/** The values in `root` that a schema has mistaken for objects, except those that `findings` already covers. */
export function mistakenObjects(
  root: Datum,
  outline: Outline,
  output: unknown,
  findings: readonly PlacedIssue[],
): PlacedIssue[] {
  const mistaken = new Set(new Comparison().verdict(root, outline, output).mistakes.map(({ datum }) => datum));
  for (const { datum } of findings) mistaken.delete(datum);
  return Array.from(mistaken, (datum) => {
    const issue = { code: "invalid_type", message: `expected an object, found ${describe(datum.value)}` };
    const oddKey = datum.value instanceof Map ? datum.parts?.find(({ key }) => typeof key !== "string") : undefined;
    return { issue, datum, lacks: undefined, oddKey: oddKey?.keySite };
  });
}
