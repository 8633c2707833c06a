export { conditionsAt, keyOf, type TokenRange, underAttributes, underConditions, type WholePart } from "./conditions";
export { misplaced, quoted, wordsFor } from "./misfits";
export { type Damage, faultsIn, firstDamage } from "./readable";
export { fitSplices, type FittedSplice, type Splice, type SplicedRange } from "./splice";
export { gapWithoutComments, withoutComments } from "./copies";
