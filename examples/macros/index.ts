// A macro module, as `tokentree expand --macros` loads it.
import type { Macros } from "tokentree/expand";
import { constants } from "./constants";
import { memoize } from "./memoize";
import { named } from "./named";
import { plant } from "./plant";
import { stringEnum } from "./string-enum";

export default {
  macros: { string_enum: stringEnum, constants },
  attributes: { memoize, plant },
  derives: { Named: named },
} satisfies Macros;
