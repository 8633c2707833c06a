import ts from "typescript";

/** A released type and the current one in its place. */
interface Pair {
  path: string;
  old: ts.Type;
  now: ts.Type;
  supplier: Supplier;
}

/** Who makes the values of a type. Only a use tells, so it is unknown for a type reached by its exported name. */
type Supplier = "users" | "library" | "unknown";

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

/**
 * Whether an object literal can be of this type. It cannot be an instance of a class, nor a function with members, such
 * as a `Pattern`. Users get those from the library, so a new member there asks nothing of them.
 */
function canBeBuilt(type: ts.Type): boolean {
  const members = type.getProperties();
  if (members.length > 0 && type.getCallSignatures().length > 0) return false;
  return !members.some(({ valueDeclaration }) => valueDeclaration && ts.isClassLike(valueDeclaration.parent));
}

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
  /** The parameters of the functions that users write. They wait until it is known which the library writes too. */
  readonly #callbackParameters: { signature: ts.Signature; pair: Pair }[] = [];
  readonly #libraryFunctions = new Set<ts.Signature["declaration"]>();

  constructor(program: ts.Program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  /** Asks for two types to be compared, unless they already are. */
  add(path: string, old: ts.Type, now: ts.Type, supplier: Supplier): void {
    const known = this.#pairsByOld.get(old) ?? [];
    if (old === now || known.some((pair) => pair.now === now && pair.supplier === supplier)) return;
    const pair = { path, old, now, supplier };
    this.#pairsByOld.set(old, [...known, pair]);
    this.#pairs.push(pair);
  }

  /** Compares the added types and all that they reach, breadth first so that a fault is named by its shortest path. */
  faults(): string[] {
    const faults: string[] = [];
    while (this.#pairs.length > 0) {
      for (const pair of this.#pairs) faults.push(...this.#compare(pair));
      this.#pairs.length = 0;
      // What a function such as `Dialect.lex` accepts may widen, although users could write a `Dialect` of their own.
      for (const { signature, pair } of this.#callbackParameters.splice(0)) {
        if (!this.#libraryFunctions.has(signature.declaration)) this.add(pair.path, pair.old, pair.now, pair.supplier);
      }
    }
    return [...new Set(faults)];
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

  /**
   * The types in `now` that share out the strings of `old`'s tags, as `{ kind: "a" }` and `{ kind: "b" }` do for
   * `{ kind: "a" | "b" }`. Such a split lets a tag narrow, and brings no value that a `switch` has not seen.
   */
  #split(old: ts.Type, now: ts.Type): { cases: ts.Type[]; tags: string[] } | undefined {
    const valuesOf = (type: ts.Type, name: string) => {
      const member = type.getProperty(name);
      return member ? alternativesOf(this.#checker.getTypeOfSymbol(member)) : [];
    };
    const tags = [...membersOf(old).keys()].filter((name) =>
      valuesOf(old, name).some((type) => type.isStringLiteral()),
    );
    const fits = (type: ts.Type, tag: string) =>
      valuesOf(type, tag).length > 0 && valuesOf(type, tag).every((value) => valuesOf(old, tag).includes(value));
    const cases = alternativesOf(now).filter((type) => isObject(type) && tags.every((tag) => fits(type, tag)));
    const isCovered = (tag: string) =>
      valuesOf(old, tag).every((value) => cases.some((type) => valuesOf(type, tag).includes(value)));
    const isNarrower = (type: ts.Type) => tags.some((tag) => valuesOf(type, tag).length < valuesOf(old, tag).length);
    return cases.length > 1 && cases.every(isNarrower) && tags.every(isCovered) ? { cases, tags } : undefined;
  }

  #textOf(symbol: ts.Symbol): string {
    return this.#checker.typeToString(this.#checker.getTypeOfSymbol(symbol));
  }

  /** The name of one of the package's own types, which stays the same by whatever path the type is reached. */
  #nameOf(type: ts.Type): string | undefined {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const declaration = symbol?.declarations?.[0];
    if (!declaration || this.#program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return undefined;
    const isNamed = ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration);
    return isNamed ? symbol.name : undefined;
  }

  #compare(pair: Pair): string[] {
    const { supplier } = pair;
    const path = this.#nameOf(pair.old) ?? pair.path;
    // A type parameter or a conditional type offers what its constraint does, or else its default.
    const bound = (type: ts.Type) => this.#checker.getBaseConstraintOfType(type) ?? type.getDefault() ?? type;
    const [old, now] = [bound(pair.old), bound(pair.now)];

    const bounded = { path, old, now, supplier };
    if (old.isUnion() || now.isUnion() || !isObject(old) || !isObject(now)) return this.#compareAlternatives(bounded);

    if (isReference(old) && isReference(now)) {
      const currentArguments = this.#checker.getTypeArguments(now);
      this.#checker.getTypeArguments(old).forEach((argument, index) => {
        if (currentArguments[index]) this.add(`${path}<${index}>`, argument, currentArguments[index], supplier);
      });
      // A generic type is compared once, as it is declared, because its instances can be endless.
      if (old !== old.target) {
        this.add(path, old.target, now.target, supplier);
        return [];
      }
    }

    return [
      ...this.#compareMembers(bounded),
      ...this.#compareIndexSignatures(bounded),
      ...this.#compareSignatures(bounded, ts.SignatureKind.Call),
      ...this.#compareSignatures(bounded, ts.SignatureKind.Construct),
    ];
  }

  /** Compares the members of two unions. Any other type counts as a union of one. */
  #compareAlternatives({ path, old, now, supplier }: Pair): string[] {
    const checker = this.#checker;
    // The type parameters of two builds never match, and no program uses a result that is `void`.
    if (old.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Void)) return [];
    const faults: string[] = [];
    const kept = new Set<ts.Type>();
    for (const member of alternativesOf(old)) {
      if (alternativesOf(now).includes(member) || member.flags & ts.TypeFlags.Instantiable) continue;
      const split = isObject(member) ? this.#split(member, now) : undefined;
      for (const part of split?.cases ?? []) {
        kept.add(part);
        faults.push(...this.#compareMembers({ path, old: member, now: part, supplier }, split?.tags));
      }
      if (split) continue;
      const counterpart = isObject(member) ? this.#counterpart(member, now) : undefined;
      if (counterpart) {
        kept.add(counterpart);
        this.add(path, member, counterpart, supplier);
        continue;
      }
      // A result may narrow, as from `string | undefined` to `string`, but programs name its objects and its strings.
      const isMissed = supplier === "users" || isObject(member) || member.isStringLiteral();
      if (isMissed && !checker.isTypeAssignableTo(member, now)) {
        faults.push(`${path} is no longer ${checker.typeToString(member)}`);
      }
    }
    if (supplier !== "library") return faults;
    // Users switch over what they are given, and a new member would fall through.
    const gained = alternativesOf(now).filter(
      (member) =>
        !kept.has(member) && !(member.flags & ts.TypeFlags.Instantiable) && !checker.isTypeAssignableTo(member, old),
    );
    return [...faults, ...gained.map((member) => `${path} gained the member ${checker.typeToString(member)}`)];
  }

  #compareMembers({ path, old, now, supplier }: Pair, settled: readonly string[] = []): string[] {
    const faults: string[] = [];
    const [before, after] = [membersOf(old), membersOf(now)];
    // The library implements the members of its own objects, even when users pass one back.
    const owner = canBeBuilt(old) ? supplier : "library";
    for (const [name, member] of before) {
      if (settled.includes(name)) continue;
      const kept = after.get(name);
      if (!kept) {
        faults.push(`${path}.${name} is gone`);
        continue;
      }
      if (owner === "users" && isOptional(member) && !isOptional(kept)) faults.push(`${path}.${name} became required`);
      if (owner === "library" && !isOptional(member) && isOptional(kept))
        faults.push(`${path}.${name} became optional`);
      // The language's own members, such as those of arrays, are the same in both builds.
      const file = member.valueDeclaration?.getSourceFile();
      if (file && this.#program.isSourceFileDefaultLibrary(file)) continue;
      this.add(`${path}.${name}`, this.#checker.getTypeOfSymbol(member), this.#checker.getTypeOfSymbol(kept), owner);
    }
    if (owner === "users") {
      const added = [...after].filter(([name, member]) => !before.has(name) && !isOptional(member));
      faults.push(...added.map(([name]) => `${path}.${name} is new and required`));
    }
    return faults;
  }

  #compareIndexSignatures({ path, old, now, supplier }: Pair): string[] {
    return this.#checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
      const kept = this.#checker.getIndexInfosOfType(now).find((index) => index.keyType === keyType);
      if (!kept) return [`${path} lost its index signature`];
      this.add(`${path}[]`, type, kept.type, supplier);
      return [];
    });
  }

  #compareSignatures({ path, old, now, supplier }: Pair, kind: ts.SignatureKind): string[] {
    const checker = this.#checker;
    const signaturesOf = (type: ts.Type) =>
      checker.getSignaturesOfType(type, kind).filter(({ declaration }) => isPublic(declaration));
    return signaturesOf(old).flatMap((signature) => {
      const [fewest, most] = arityOf(signature);
      // A callback may ignore the arguments that it newly gets.
      const allowed = supplier === "users" ? Infinity : fewest;
      const fitting = signaturesOf(now).filter((other) => arityOf(other)[0] <= allowed && arityOf(other)[1] >= most);
      const texts = signature.parameters.map((parameter) => this.#textOf(parameter));
      const kept = best(fitting, ({ parameters }) => parameters.filter((p, i) => this.#textOf(p) === texts[i]).length);
      if (!kept) return [`${path} no longer takes the arguments of ${checker.signatureToString(signature)}`];
      if (supplier === "library") this.#libraryFunctions.add(signature.declaration);
      signature.parameters.forEach(({ name }, index) => {
        const [before, after] = [signature.getTypeParameterAtPosition(index), kept.getTypeParameterAtPosition(index)];
        const parameter = { path: `${path}(${name})`, old: before, now: after };
        // Users call the library's functions, and also their own that have an exported type, as a test calls a `Macro`.
        if (supplier !== "users") this.add(parameter.path, before, after, "users");
        else this.#callbackParameters.push({ signature, pair: { ...parameter, supplier: "library" } });
      });
      this.add(`${path}()`, signature.getReturnType(), kept.getReturnType(), supplier);
      return [];
    });
  }
}
