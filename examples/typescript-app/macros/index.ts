import type { Macros } from "tokentree/expand";
import { assert } from "./assert";
import { Guard } from "./guard";
import { sql } from "./sql";

export default { macros: { assert, sql }, derives: { Guard } } satisfies Macros;
