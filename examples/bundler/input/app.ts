declare function duration(text: TemplateStringsArray, ...amounts: number[]): number;

const retries = 2;
console.log(duration`1 minutes, ${retries + 1} seconds` / 1000);
