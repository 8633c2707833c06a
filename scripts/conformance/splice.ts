// Does code that is spliced into real code still mean what it meant alone? A compiler's parser is the judge.
import { type Dialect, operand } from "tokentree";
import { expand } from "tokentree/expand";
import { type RealFile, Tally } from "./tally";

/** A short piece of real code with a hole in it. */
export interface Place<Role extends string = string> {
  /** What can stand in the hole. */
  readonly role: Role;
  /** A file name, which selects the dialect. */
  readonly name: string;
  readonly before: string;
  readonly after: string;
  /** The tokens around the hole. Of the places that have the same, only one is tried. */
  readonly neighbours: string;
}

/** A language's side of the check. */
export interface Judge<Role extends string = string> {
  readonly title: string;
  readonly dialect: Dialect;
  /** Pieces of code whose meaning is easily changed by what stands beside them. */
  readonly codes: Readonly<Record<Role, readonly string[]>>;
  /** Whether a piece of code is one thing, and so can be spliced as an `operand` too. */
  isOperand(role: Role, code: string): boolean;
  places(file: RealFile): Iterable<Place<Role>>;
  /** Keeps the places where the parser reads a plain name in the place's role. */
  confirm(places: Place<Role>[]): Place<Role>[];
  /** Whether each output is the place with that piece of code in it; `undefined` if the code cannot stand there. */
  verdicts(place: Place<Role>, outputs: readonly string[]): (boolean | undefined)[];
}

/** The two ways in which users splice. Each gives the text of a place with the code in it. */
const ROUTES: Record<string, (place: Place, code: string, dialect: Dialect) => Promise<string>> = {
  async macro({ before, after, name }, code, { lex }) {
    return (await expand(`${before}m!()${after}`, { name, macros: { m: () => lex(code) } })).code;
  },
  async operand({ before, after, name }, code, { lex }) {
    const place = lex(`${before}HERE${after}`, { name });
    return String(place.transform((t) => (t.type === "Ident" && t.name === "HERE" ? operand(lex(code)) : undefined)));
  },
};

/** The shortest place for each set of neighbours, thinned out evenly to at most `most` for each role. */
export function choosePlaces(judge: Judge, files: readonly RealFile[], most: number): Place[] {
  const size = ({ before, after }: Place) => before.length + after.length;
  const shortest = new Map<string, Place>();
  for (const file of files) {
    for (const place of judge.places(file)) {
      const known = shortest.get(place.neighbours);
      if (!known || size(place) < size(known)) shortest.set(place.neighbours, place);
    }
  }
  const thinned = (places: Place[], limit: number) =>
    places.filter((_, at) => at % Math.ceil(places.length / limit) === 0);
  return Object.keys(judge.codes).flatMap((role) => {
    const places = [...shortest.values()].filter((place) => place.role === role);
    // Confirming is slow, so it is given only a few times as many places as are wanted.
    return thinned(judge.confirm(thinned(places, most * 4)), most);
  });
}

/** Fills a place with each piece of code, by each route. Each splice that is judged comes with its fault, if any. */
export async function* splicesInto(judge: Judge, place: Place): AsyncGenerator<{ route: string; fault?: string }> {
  const codes = judge.codes[place.role]!;
  for (const [route, splice] of Object.entries(ROUTES)) {
    const applies = (code: string): boolean => route !== "operand" || judge.isOperand(place.role, code);
    if (!codes.some(applies)) continue;
    const outputs: string[] = [];
    for (const code of codes) outputs.push(await splice(place, code, judge.dialect).catch((error) => `@@ ${error}`));
    for (const [index, isRight] of judge.verdicts(place, outputs).entries()) {
      if (isRight === undefined || !applies(codes[index]!)) continue;
      const near = `${place.before.slice(-40)}«${codes[index]}»${place.after.slice(0, 30)}`;
      const from = Math.max(0, Math.min(place.before.length - 40, outputs[index]!.length - 100));
      yield isRight ? { route } : { route, fault: `${near} gave ${outputs[index]!.slice(from, from + 120)}` };
    }
  }
}

/** Judges the splices into places of real files, and prints the counts. */
export async function checkSplices(judge: Judge, files: readonly RealFile[], mostPlaces: number): Promise<void> {
  const places = choosePlaces(judge, files, mostPlaces);
  if (places.length === 0) return console.log(`${judge.title} splices: these files have no place for one`);
  const tally = new Tally(`${judge.title} splices, in ${places.length} places`);
  for (const place of places) {
    for await (const { route, fault } of splicesInto(judge, place)) {
      if (fault === undefined) tally.count();
      else tally.differ(route, fault);
    }
  }
  tally.report();
}
