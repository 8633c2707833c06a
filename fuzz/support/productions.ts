import fc from "fast-check";

/** For each capital letter, the texts that may take the place of `%` and that letter. The first never recurs. */
export type Productions = Readonly<Record<string, readonly string[]>>;

/** Texts that the productions make of `start`. Once the choices run out, the first text is always taken. */
export function produced(productions: Productions, start: string, maxLength: number): fc.Arbitrary<string> {
  return fc.array(fc.nat({ max: 9999 }), { maxLength, size: "max" }).map((choices) => {
    let [text, next] = [start, 0];
    const choose = (_: string, letter: string): string => {
      const texts = productions[letter]!;
      return texts[(choices[next++] ?? 0) % texts.length]!;
    };
    while (/%[A-Z]/.test(text)) text = text.replace(/%([A-Z])/g, choose);
    return text;
  });
}
