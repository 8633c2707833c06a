import { ownEntry } from "../schemas/plain";
import { ANYTHING, type Outline, remembering } from "./outline";

type Table = Readonly<Record<string, JsonSchema>>;

/** As much of JSON Schema 2020-12 as an outline needs. */
interface JsonSchema {
  readonly type?: unknown;
  readonly $ref?: string;
  readonly $defs?: Table;
  readonly properties?: Table;
  readonly patternProperties?: Table;
  readonly additionalProperties?: JsonSchema;
  readonly required?: readonly string[];
  readonly prefixItems?: readonly JsonSchema[];
  readonly items?: JsonSchema;
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
}

/** What a library adds to `~standard` if it follows Standard JSON Schema, as ArkType does. */
export interface DescribesItself {
  readonly jsonSchema?: { readonly input: (options: object) => JsonSchema };
}

/** These ask Zod and ArkType to allow anything where JSON Schema cannot express a type, rather than throw. */
const OPTIONS = {
  target: "draft-2020-12",
  libraryOptions: { unrepresentable: "any", fallback: ({ base }: { base: unknown }): unknown => base },
};

/** A reference is a JSON Pointer, in which `/` and `~` are escaped. */
function definitionName(reference: string): string {
  return reference.replace("#/$defs/", "").replaceAll("~1", "/").replaceAll("~0", "~");
}

/** JSON Schema drops the flags of a pattern, and some patterns are valid only with one flag or only without it. */
function patternOf(text: string, [flags, ...others]: string[] = ["u", "", "v"]): RegExp | undefined {
  try {
    return flags === undefined ? undefined : new RegExp(text, flags);
  } catch {
    return patternOf(text, others);
  }
}

function outlineOfDocument(root: JsonSchema): Outline {
  const outline = remembering((node: JsonSchema): Outline => {
    const { $ref, properties = {}, patternProperties = {}, additionalProperties, allOf } = node;
    const choices = node.anyOf ?? node.oneOf;
    if ($ref !== undefined) {
      const target = $ref === "#" ? root : ownEntry(root.$defs, definitionName($ref));
      return { kind: "all", members: () => [outline(target)] };
    }
    if (choices) return { kind: "union", members: () => choices.map(outline), isOrdered: false };
    if (allOf) return { kind: "all", members: () => allOf.map(outline) };
    if (node.type === "array") {
      return { kind: "list", part: (index) => outline(node.prefixItems?.[Number(index)] ?? node.items) };
    }
    if (node.type === "object") {
      const patterns = Object.entries(patternProperties);
      // An object without any fields is ArkType's `object`, which accepts anything that is not primitive.
      if (Object.keys(properties).length + patterns.length === 0 && additionalProperties === undefined) return ANYTHING;
      const matching = (key: string): JsonSchema | undefined =>
        patterns.find(([text]) => patternOf(text)?.test(key))?.[1];
      const part = (key: string): Outline =>
        outline(ownEntry(properties, key) ?? matching(key) ?? additionalProperties);
      return { kind: "object", fields: Object.keys(properties), required: node.required ?? [], part };
    }
    if (typeof node.type !== "string" && !node.enum && !("const" in node)) return ANYTHING;
    return { kind: "scalar", type: node.type, values: "const" in node ? [node.const] : node.enum };
  });
  return outline(root);
}

/** The outline of a schema that can describe its input as JSON Schema. */
export function jsonOutline({ jsonSchema }: DescribesItself): Outline {
  try {
    return jsonSchema ? outlineOfDocument(jsonSchema.input(OPTIONS)) : ANYTHING;
  } catch {
    // The standard lets a library throw for a schema that it cannot describe.
    return ANYTHING;
  }
}
