// Scopes bind each name to a declaration by its own author, but a compiler goes by the spelling alone. This finds where
// the two would differ, and decides what must be spelled otherwise.
import {
  type LexicalScope,
  Meaning,
  MEANINGS,
  type Mention,
  type ScopedVariable,
  type Scopes,
  VisibleVariables,
} from "../../languages/typescript";

/** A name that no other spelling can set right, and the mention of it by another author that is in the way. */
export interface Clash {
  readonly reason: "public" | "hidden" | "unread";
  readonly mention: Mention;
  readonly other: Mention;
}

/** The names that seem to be globals, but are no members of `globalThis` or do something else there. */
const NO_GLOBALS: ReadonlySet<string> = new Set(["__dirname", "__filename", "eval", "exports", "module", "require"]);

/** What declarations must not share a name in: a body goes with its head, and a namespace's blocks with each other. */
function homeOf({ scope }: ScopedVariable): LexicalScope | ScopedVariable {
  const head = scope.kind === "body" ? scope.outer! : scope;
  return head.owner ?? head;
}

/** The variable that a mention stands for at run time. What `declare` names is a global. */
function variableOf({ variable }: Mention): ScopedVariable | undefined {
  return variable?.isAmbient ? undefined : variable;
}

/**
 * The variables of constructors that may come between a mention and its own. For older targets, TypeScript moves the
 * initializers of fields into the constructor.
 */
function rivalsInConstructors(mention: Mention): ScopedVariable[] {
  const rivals: ScopedVariable[] = [];
  const depth = variableOf(mention)?.scope.depth ?? 0;
  for (let { field } = mention.scope; field && field.depth > depth; field = field.outer!.field) {
    for (const { variables } of field.outer!.ofConstructor ?? []) {
      for (const rival of variables?.values() ?? [])
        if (rival.name === mention.token.name && rival.meaning & mention.meaning & Meaning.Value) rivals.push(rival);
    }
  }
  return rivals;
}

/** What has to change in an expanded file, so that each name means what its author meant. */
export class Clashes {
  readonly renamed = new Set<ScopedVariable>();
  /** The globals that must be reached through `globalThis`. */
  readonly qualified = new Set<Mention>();
  readonly unsolved: Clash[] = [];
  /** What the compiler would see. */
  private readonly visible = new VisibleVariables(
    ({ name }) => name,
    (variable) => variable.isAmbient || this.renamed.has(variable),
  );

  /** `isUsedAround` tells whether code outside the scopes, such as a component's markup, may use a name of their top. */
  constructor(
    private readonly scopes: Scopes,
    isUsedAround: (name: string) => boolean,
  ) {
    for (const variable of scopes.top.variables?.values() ?? []) {
      const { author, isPublic, isAmbient, name } = variable;
      if (author !== 0 && !isPublic && !isAmbient && isUsedAround(name)) this.renamed.add(variable);
    }
    this.refuseUnread();
    this.separateNeighbours();
    this.refuseDoubleExports();
    // What is renamed depends on what is visible, which is only known once each scope has one variable of each name.
    if (this.unsolved.length === 0) for (const mention of scopes.mentions) this.uncover(mention);
  }

  /** Code that was not read may declare or use a name in any way, so only one author may have that name. */
  private refuseUnread(): void {
    const { mentions } = this.scopes;
    const unread = new Map(mentions.filter(({ role }) => role === "unread").map((each) => [each.token.name, each]));
    for (const other of mentions) {
      const mention = unread.get(other.token.name);
      if (!mention || mention.author === other.author || mention.token.name === "default") continue;
      this.unsolved.push({ reason: "unread", mention, other });
      unread.delete(other.token.name);
    }
  }

  /** Renames variables that are declared beside another of the same name. */
  private separateNeighbours(): void {
    const homes = new Map<object, Map<string, ScopedVariable[]>>();
    for (const mention of this.scopes.mentions) {
      const variable = variableOf(mention);
      if (variable?.declarations[0] !== mention || this.renamed.has(variable)) continue;
      const home = homes.get(homeOf(variable)) ?? new Map<string, ScopedVariable[]>();
      const neighbours = home.get(variable.name) ?? [];
      const rivals = neighbours.filter((each) => each.author !== variable.author && each.meaning & variable.meaning);
      const isKept = rivals.every((rival) => this.giveWay(variable, rival, mention) === rival);
      const kept = neighbours.filter((each) => !this.renamed.has(each));
      homes.set(homeOf(variable), home.set(variable.name, isKept ? [...kept, variable] : kept));
    }
  }

  /** Finds the exports that clash with one in an `export { … }` or an `export default`. */
  private refuseDoubleExports(): void {
    const exports = new Map<string, Mention>();
    for (const mention of this.scopes.mentions) {
      const { role, shorthand, scope, token } = mention;
      const isExport =
        role === "declaration" ? mention.variable!.isPublic : role === "exported-name" || shorthand === "export";
      if (!isExport || scope !== this.scopes.top) continue;
      const other = exports.get(token.name) ?? mention;
      exports.set(token.name, other);
      const areDeclared = role === "declaration" && other.role === "declaration";
      if (other.author !== mention.author && !areDeclared) this.unsolved.push({ reason: "public", mention, other });
    }
  }

  /**
   * Clears away what stands between a mention and its variable. A declaration counts too: a `var` must not pass a `let`
   * of its name, and nor may a label stand inside another.
   */
  private uncover(mention: Mention): void {
    if (mention.role === "unread") return;
    const isNewLabel = mention.role === "declaration" && mention.meaning === Meaning.Label;
    const scope = isNewLabel ? mention.scope.outer! : mention.scope;
    for (const meaning of MEANINGS) if (mention.meaning & meaning) this.uncoverAs(mention, scope, meaning);
    if (!scope.field || mention.role === "type") return;
    for (const rival of rivalsInConstructors(mention))
      if (rival.author !== mention.author && !this.renamed.has(rival) && !this.isSettled(mention))
        this.clearAway(rival, mention);
  }

  /** Whether a mention has a spelling that nothing can hide. */
  private isSettled(mention: Mention): boolean {
    const wanted = variableOf(mention);
    return wanted ? this.renamed.has(wanted) : this.qualified.has(mention);
  }

  /** Keeps another author's variable from hiding what a mention means. Gives whether it did so by renaming. */
  private clearAway(hiding: ScopedVariable, mention: Mention): boolean {
    const wanted = variableOf(mention);
    const isGlobal = !wanted && mention.author !== 0 && (hiding.author === 0 || hiding.isPublic);
    if (isGlobal) this.qualify(mention, hiding);
    return !isGlobal && this.giveWay(hiding, wanted, mention) !== undefined;
  }

  private uncoverAs(mention: Mention, scope: LexicalScope, meaning: Meaning): void {
    while (!this.isSettled(mention)) {
      const nearest = this.visible.nearest(scope, mention.token.name, meaning);
      if (!nearest || nearest.author === mention.author || !this.clearAway(nearest, mention)) return;
    }
  }

  /**
   * Renames one of two variables, and gives it. That is a macro's, unless its name is public. The user's private name
   * can then change instead.
   */
  private giveWay(
    first: ScopedVariable,
    second: ScopedVariable | undefined,
    mention: Mention,
  ): ScopedVariable | undefined {
    const free = [first, second].filter((each) => each?.isPublic === false) as ScopedVariable[];
    const loser = free.find(({ author }) => author !== 0) ?? free[0];
    const rival = first.author === mention.author ? second! : first;
    if (loser) this.renamed.add(loser);
    else this.unsolved.push({ reason: "public", mention, other: rival.declarations[0]! });
    return loser;
  }

  private qualify(mention: Mention, hiding: ScopedVariable): void {
    const { role, token, scope } = mention;
    if (role === "declaration") return;
    const root = (): ScopedVariable | undefined => this.visible.nearest(scope, "globalThis", Meaning.Any);
    while (root()?.isPublic === false && root()!.author !== 0) this.renamed.add(root()!);
    if (NO_GLOBALS.has(token.name) || role === "label" || role === "export" || root()) {
      this.unsolved.push({ reason: "hidden", mention, other: hiding.declarations[0]! });
    }
    this.qualified.add(mention);
  }
}
