import ts from "typescript";

/** A released type and the current one in its place. */
interface Pair {
  path: string;
  old: ts.Type;
  now: ts.Type;
  /** Whether users supply the values. Only a use tells, so it is undefined for a type reached by its exported name. */
  given: boolean | undefined;
}

const alternativesOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
const isObject = (type: ts.Type) => (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
const isOptional = (member: ts.Symbol) => (member.flags & ts.SymbolFlags.Optional) !== 0;
const isReference = (type: ts.Type): type is ts.TypeReference =>
  (type.flags & ts.TypeFlags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0;

function isPublic(declaration: ts.Declaration | undefined): boolean {
  if (!declaration) return true;
  const name = ts.getNameOfDeclaration(declaration);
  if (name && ts.isPrivateIdentifier(name)) return false;
  return !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** The public members by name. The compiler ends the name of a symbol key with a serial number, which is dropped. */
function membersOf(type: ts.Type): Map<string, ts.Symbol> {
  const members = type.getProperties().filter((member) => isPublic(member.valueDeclaration));
  return new Map(members.map((member) => [member.name.replace(/^__(@.*)@\d+$/, "$1"), member]));
}

/** Users get instances of classes from the library, so a new member there asks nothing of them. */
const comesFromClass = (type: ts.Type) =>
  type.getProperties().some(({ valueDeclaration }) => valueDeclaration && ts.isClassLike(valueDeclaration.parent));

/** The fewest and the most arguments that a signature takes. */
function arityOf({ declaration }: ts.Signature): [number, number] {
  const parameters = [...(declaration?.parameters ?? [])].filter(ts.isParameter);
  const passed = parameters.filter(({ name }) => name.getText() !== "this");
  const required = passed.filter(({ questionToken, dotDotDotToken }) => !questionToken && !dotDotDotToken);
  return [required.length, passed.some(({ dotDotDotToken }) => dotDotDotToken) ? Infinity : passed.length];
}

/** The first of the candidates with the highest score. */
function best<T>(candidates: readonly T[], score: (candidate: T) => number): T | undefined {
  return [...candidates].sort((a, b) => score(b) - score(a))[0];
}

/**
 * Walks released and current types side by side. Types are paired by where they are used, since a type that is not
 * exported may be renamed. Assignability would not do, because two builds of a class with private fields never match.
 */
export class TypeComparison {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #pairs: Pair[] = [];
  readonly #pairsByOld = new Map<ts.Type, Pair[]>();

  constructor(program: ts.Program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  /** Asks for two types to be compared, unless they already are. */
  add(path: string, old: ts.Type, now: ts.Type, given?: boolean): void {
    const known = this.#pairsByOld.get(old) ?? [];
    if (old === now || known.some((pair) => pair.now === now && pair.given === given)) return;
    const pair = { path, old, now, given };
    this.#pairsByOld.set(old, [...known, pair]);
    this.#pairs.push(pair);
  }

  /** Compares the added types and all that they reach, breadth first so that a fault is named by its shortest path. */
  faults(): string[] {
    const faults: string[] = [];
    for (const pair of this.#pairs) faults.push(...this.#compare(pair));
    return [...new Set(faults)];
  }

  /** The members of the current union that stand for no member of the released one. */
  gainedMembers(old: ts.Type, now: ts.Type): ts.Type[] {
    const kept = alternativesOf(old).map((member) => (isObject(member) ? this.#counterpart(member, now) : member));
    return alternativesOf(now).filter((member) => !kept.includes(member));
  }

  /** The object type in `now` that is most like `old`. Equal member types tell apart the cases of a tagged union. */
  #counterpart(old: ts.Type, now: ts.Type): ts.Type | undefined {
    const traitsOf = (type: ts.Type) => [
      `named ${type.symbol?.name}`,
      `callable ${type.getCallSignatures().length > 0}`,
      ...[...membersOf(type)].flatMap(([name, member]) => [name, `${name}: ${this.#textOf(member)}`]),
    ];
    return best(alternativesOf(now).filter(isObject), (candidate) => {
      const [wanted, found] = [traitsOf(old), traitsOf(candidate)];
      return wanted.filter((trait) => found.includes(trait)).length / new Set([...wanted, ...found]).size;
    });
  }

  #textOf(symbol: ts.Symbol): string {
    return this.#checker.typeToString(this.#checker.getTypeOfSymbol(symbol));
  }

  #compare(pair: Pair): string[] {
    const { path, given } = pair;
    // A type parameter or a conditional type offers what its constraint does.
    const bound = (type: ts.Type) => this.#checker.getBaseConstraintOfType(type) ?? type;
    const [old, now] = [bound(pair.old), bound(pair.now)];

    if (old.isUnion() || now.isUnion() || !isObject(old) || !isObject(now)) {
      return alternativesOf(old).flatMap((member) => {
        if (!isObject(member) || alternativesOf(now).includes(member)) return [];
        const counterpart = this.#counterpart(member, now);
        if (counterpart) this.add(path, member, counterpart, given);
        const widened = given && this.#checker.isTypeAssignableTo(member, now);
        return counterpart || widened ? [] : [`${path} is no longer ${this.#checker.typeToString(member)}`];
      });
    }

    if (isReference(old) && isReference(now)) {
      const currentArguments = this.#checker.getTypeArguments(now);
      this.#checker.getTypeArguments(old).forEach((argument, index) => {
        if (currentArguments[index]) this.add(`${path}<${index}>`, argument, currentArguments[index], given);
      });
      // A generic type is compared once, as it is declared, because its instances can be endless.
      if (old !== old.target) {
        this.add(path, old.target, now.target, given);
        return [];
      }
    }

    const bounded = { path, old, now, given };
    return [
      ...this.#compareMembers(bounded),
      ...this.#compareSignatures(bounded, ts.SignatureKind.Call),
      ...this.#compareSignatures(bounded, ts.SignatureKind.Construct),
    ];
  }

  #compareMembers({ path, old, now, given }: Pair): string[] {
    const faults: string[] = [];
    const [before, after] = [membersOf(old), membersOf(now)];
    for (const [name, member] of before) {
      const kept = after.get(name);
      if (!kept) {
        faults.push(`${path}.${name} is gone`);
        continue;
      }
      if (isOptional(member) && !isOptional(kept)) faults.push(`${path}.${name} became required`);
      // The language's own members, such as those of arrays, are the same in both builds.
      const file = member.valueDeclaration?.getSourceFile();
      if (file && this.#program.isSourceFileDefaultLibrary(file)) continue;
      // The library implements the methods of its classes, even when users pass an instance back.
      const supplied = given && !comesFromClass(old);
      this.add(`${path}.${name}`, this.#checker.getTypeOfSymbol(member), this.#checker.getTypeOfSymbol(kept), supplied);
    }
    if (given && !comesFromClass(old)) {
      const added = [...after].filter(([name, member]) => !before.has(name) && !isOptional(member));
      faults.push(...added.map(([name]) => `${path}.${name} is new and required`));
    }
    for (const { keyType, type } of this.#checker.getIndexInfosOfType(old)) {
      const kept = this.#checker.getIndexInfosOfType(now).find((index) => index.keyType === keyType);
      if (kept) this.add(`${path}[]`, type, kept.type, given);
      else faults.push(`${path} lost its index signature`);
    }
    return faults;
  }

  #compareSignatures({ path, old, now, given }: Pair, kind: ts.SignatureKind): string[] {
    const checker = this.#checker;
    const signaturesOf = (type: ts.Type) =>
      checker.getSignaturesOfType(type, kind).filter(({ declaration }) => isPublic(declaration));
    return signaturesOf(old).flatMap((signature) => {
      const [fewest, most] = arityOf(signature);
      const fitting = signaturesOf(now).filter((other) => arityOf(other)[0] <= fewest && arityOf(other)[1] >= most);
      const texts = signature.parameters.map((parameter) => this.#textOf(parameter));
      const kept = best(fitting, ({ parameters }) => parameters.filter((p, i) => this.#textOf(p) === texts[i]).length);
      if (!kept) return [`${path} no longer takes the arguments of ${checker.signatureToString(signature)}`];
      // What the library receives, users give, and in a callback it is the other way round.
      signature.parameters.forEach(({ name }, index) => {
        const [before, after] = [signature.getTypeParameterAtPosition(index), kept.getTypeParameterAtPosition(index)];
        this.add(`${path}(${name})`, before, after, given === undefined ? undefined : !given);
      });
      this.add(`${path}()`, signature.getReturnType(), kept.getReturnType(), given);
      return [];
    });
  }
}
