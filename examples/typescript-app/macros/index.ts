import type { Macros } from "tokentree/expand";
import { Guard } from "./guard";

// A derive is invoked from a comment, which imports nothing, so it is registered by name.
export default { derives: { Guard } } satisfies Macros;
