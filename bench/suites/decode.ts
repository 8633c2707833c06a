import { deepStrictEqual } from "node:assert";
import JSON5 from "json5";
import { TokenError } from "tokentree";
import { d, decode, type Schema, type SchemaLike, syntax } from "tokentree/decode";
import { z } from "zod";
import { compare, scale, type Suite, type Work } from "../harness";

/** Valid both as JSON5 and as tokens, so that every contestant reads the same text. */
const TEXT = `{
  name: "gateway",
  workers: 8,
  verbose: true,
  listen: { host: "0.0.0.0", port: 8443, timeout: 2.5 },
  tags: ["edge", "public", "eu-west"],
  routes: [
    { method: "Get", path: "/users", weight: 10 },
    { method: "Post", path: "/users/new", weight: 3 },
  ],
}`;

const METHODS = ["Get", "Post", "Delete"] as const;

const Service = d.struct({
  name: d.string,
  workers: d.u8,
  verbose: d.bool,
  listen: d.struct({ host: d.string, port: d.u16, timeout: d.f64 }),
  tags: d.array(d.string),
  routes: d.array(d.struct({ method: d.enum(METHODS), path: d.string, weight: d.u8 })),
});

const ZodService = z.object({
  name: z.string(),
  workers: z.int().min(0).max(255),
  verbose: z.boolean(),
  listen: z.object({ host: z.string(), port: z.int().min(0).max(65535), timeout: z.number() }),
  tags: z.array(z.string()),
  routes: z.array(z.object({ method: z.enum(METHODS), path: z.string(), weight: z.int().min(0).max(255) })),
});

const Tree: Schema<unknown> = d.lazy(() =>
  d.union(d.struct({ child: Tree, left: d.flag }), d.struct({ child: Tree, right: d.flag }), d.u8),
);

function list(size: number, item: (index: number) => string): string {
  return Array.from({ length: size }, (_, index) => item(index)).join(",\n");
}

function decoding(text: string, schema: SchemaLike): Work {
  return () => decode(text, schema);
}

function failing(text: string, schema: SchemaLike): Work {
  return () => {
    try {
      decode(text, schema);
    } catch (error) {
      if (error instanceof TokenError) return error.message;
      throw error;
    }
    throw new Error("the input should have had faults");
  };
}

const suite: Suite = async () => {
  const contestants = {
    "JSON5.parse, then Zod": () => ZodService.parse(JSON5.parse(TEXT)),
    "decode with a d schema": () => decode(TEXT, Service, { syntax: syntax.jsony }),
    "decode with the Zod schema": () => decode(TEXT, ZodService, { syntax: syntax.jsony }),
  };
  for (const work of Object.values(contestants)) deepStrictEqual(work(), JSON5.parse(TEXT));
  await compare("Decoding a small nested configuration, from text to a typed value", contestants, TEXT.length);

  console.log("\nDecoding ten times the input");
  const fields = (size: number) => list(size, (index) => `field${index} = "x"`);
  const nested = (depth: number) => `${"{ child = ".repeat(depth)}1${", right }".repeat(depth)}`;
  await scale("unknown fields", 2000, (size) => failing(fields(size), Service));
  await scale("nested unions", 40, (depth) => decoding(nested(depth), Tree));
};

export default suite;
