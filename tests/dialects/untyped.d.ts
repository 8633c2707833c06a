// This package has no types.
declare module "@rmenke/css-tokenizer-tests" {
  export const testCorpus: Record<string, { css: string }>;
}
