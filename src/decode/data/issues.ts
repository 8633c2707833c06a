import { closest } from "../../parse";
import { compareProgress, type Complaint, quoted, Reach, type Wording } from "../reading/faults";
import type { Site } from "../reading/reader";
import { quotedText } from "../schemas/scalars";
import type { Datum } from "./datum";

/** An issue of a Standard Schema. */
export interface Issue {
  readonly message: string;
  readonly path?: Iterable<unknown> | undefined;
  // The remaining fields are not in the standard. They make a report more precise if the library has them.
  readonly code?: unknown;
  readonly kind?: unknown;
  readonly origin?: unknown;
  /** Zod reports unknown keys at the object that has them. */
  readonly keys?: unknown;
  /** Zod: the key of a `Map` that a path cannot hold, and what is wrong with a key or with its value. */
  readonly key?: unknown;
  readonly issues?: unknown;
}

/** Whether Zod, Valibot or ArkType says that the key at the end of the path is at fault, and not its value. */
function isAboutKey({ code, path, origin }: Issue): boolean {
  const lastStep = Array.from(path ?? []).at(-1) as { origin?: unknown } | null | undefined;
  // For a `Map`, Zod's path ends at the map itself.
  return (code === "invalid_key" && origin !== "map") || code === "undeclared" || lastStep?.origin === "key";
}

/** Whether Zod, Valibot or ArkType says that the value has the wrong type, and not just a wrong content. */
export function isWrongType({ code, kind }: Issue): boolean {
  return code === "invalid_type" || kind === "schema" || code === "domain" || code === "proto";
}

/** The datum that an issue is about. Where its path leads on to a key that is not there, `lacks` is that key. */
export interface PlacedIssue {
  readonly issue: Issue;
  readonly datum: Datum;
  readonly lacks: string | undefined;
  /** The list or object that holds the datum. */
  readonly holder?: Datum | undefined;
  /** A key that keeps the datum from being an object. */
  readonly oddKey?: Site | undefined;
}

const indexes = new WeakMap<Datum, Map<unknown, Datum>>();

function partOf(datum: Datum, key: unknown): Datum | undefined {
  let index = indexes.get(datum);
  if (!index) indexes.set(datum, (index = new Map(datum.parts?.map((part) => [part.key, part]))));
  return index.get(key);
}

/** Finds the tokens that a schema library's issue is about. */
export function locate(root: Datum, issue: Issue): PlacedIssue {
  let datum = root;
  let holder: Datum | undefined;
  for (const segment of issue.path ?? []) {
    const written: unknown =
      typeof segment === "object" && segment !== null && "key" in segment ? segment.key : segment;
    const key = typeof written === "number" ? String(written) : written;
    const part = partOf(datum, key);
    if (part === undefined) return { issue, datum, lacks: datum.parts && typeof key === "string" ? key : undefined };
    [holder, datum] = [datum, part];
  }
  if (issue.code === "invalid_element") datum = partOf(datum, issue.key) ?? datum;
  return { issue, datum, lacks: undefined, holder };
}

/** Whether the issue may only follow from a fault that the tokens already have. */
function isKnockOn({ issue, datum, lacks }: PlacedIssue): boolean {
  if (!datum.isFaulty || issue.code === "unrecognized_keys" || (lacks === undefined && isAboutKey(issue))) return false;
  const tokens = datum.parts?.[0]?.keySite?.reader.tokens;
  if (lacks === undefined || tokens === undefined) return true;
  return tokens.some((token) => (token.type === "Ident" ? token.name : quotedText(token)) === lacks);
}

/** The object whose keys a finding refuses, and those keys. */
function refusedKeys({ issue, datum, lacks, holder }: PlacedIssue): [Datum | undefined, unknown[]] {
  if (issue.code === "unrecognized_keys" && Array.isArray(issue.keys)) return [datum, issue.keys];
  return lacks === undefined && isAboutKey(issue) ? [holder, [datum.key]] : [undefined, []];
}

/**
 * The faults, in the order of the input. A field that was misspelt is suggested, and is not also reported as missing.
 * `fieldsOf` gives the fields that the schema is known to have for an object.
 */
export function faultsOf(findings: readonly PlacedIssue[], fieldsOf: (object: Datum) => string[]): Complaint[] {
  const missing = new Map<Datum, Set<string>>();
  for (const { datum, lacks } of findings) {
    if (lacks !== undefined) missing.set(datum, (missing.get(datum) ?? new Set<string>()).add(lacks));
  }
  const meant = findings.map((finding) => {
    const [object, keys] = refusedKeys(finding);
    if (!object) return [];
    const absent = [...(missing.get(object) ?? []), ...fieldsOf(object)].filter((field) => !partOf(object, field));
    const fields = new Set(keys.flatMap((key) => closest(String(key), absent) ?? []));
    for (const field of fields) missing.get(object)?.delete(field);
    return [...fields];
  });
  const isMisspelt = ({ datum, lacks }: PlacedIssue): boolean => lacks !== undefined && !missing.get(datum)!.has(lacks);
  return findings
    .flatMap((finding, index) => (isKnockOn(finding) || isMisspelt(finding) ? [] : faultOf(finding, meant[index]!)))
    .sort(compareProgress);
}

function faultOf({ issue, datum, lacks, oddKey }: PlacedIssue, meant: readonly string[]): Complaint {
  const message = String(issue.message);
  if (lacks !== undefined) {
    const what = Array.isArray(datum.value) && /^\d+$/.test(lacks) ? `item ${lacks}` : `field ${quoted(lacks)}`;
    const word = (): Wording => ({ code: "missing-field", message: `missing ${what}: ${message}` });
    return { site: datum.site, reach: Reach.Past, expected: undefined, word };
  }
  const keys: unknown[] = issue.code === "unrecognized_keys" && Array.isArray(issue.keys) ? issue.keys : [];
  // Zod's message for a key says only that it is invalid.
  const [reason] = issue.code === "invalid_key" && Array.isArray(issue.issues) ? (issue.issues as Issue[]) : [];
  const [site = (isAboutKey(issue) ? datum.keySite : undefined) ?? datum.site, ...others] = keys.flatMap(
    (key) => partOf(datum, key)?.keySite ?? [],
  );
  const word = (): Wording => ({
    code: "invalid-value",
    message,
    help: meant.length > 0 ? `did you mean ${meant.map(quoted).join(" and ")}?` : reason && String(reason.message),
    labels: oddKey
      ? [{ span: oddKey.span, message: "this key is no name" }]
      : others.map(({ span }) => ({ span, message: "also unknown" })),
  });
  return { site, reach: Reach.At, expected: undefined, word };
}
