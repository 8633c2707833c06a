// A user's macro module, for the command.
import { quote } from "tokentree";
import type { Macros } from "tokentree/expand";

export default { macros: { twice: (input) => quote`[${input}, ${input}]` } } satisfies Macros;
