import { ConstEnv, type ConstValue, fn, type ObjectInstance, objectType, param } from "tokentree/consts";
import { Text } from "./env";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if the list has exactly the type `Expected`, and records it. */
function recorder<Expected>(seen: unknown[]) {
  return <Actual>(actual: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]): void => {
    seen.push(actual, ...proof);
  };
}

test("callbacks get the types that their parameters promise", () => {
  const seen: unknown[] = [];
  const { string, bool, char, u8, u16, u32, usize, i8, i16, i32, isize, u64, i64, u128, i128, f32, f64 } = param;
  type Eight = [number, number, number, number, number, number, number, number];
  new ConstEnv({
    text: fn([string], (text) => Text.newInstance({ text })),
    scalars: fn([string, bool, char, f32, f64], (...args) =>
      recorder<[string, boolean, string, number, number]>(seen)(args),
    ),
    small: fn([u8, u16, u32, usize, i8, i16, i32, isize], (...args) => recorder<Eight>(seen)(args)),
    big: fn([u64, i64, u128, i128], (...args) => recorder<[bigint, bigint, bigint, bigint]>(seen)(args)),
    nested: fn([param.array(param.array(u64))], (rows) => recorder<bigint[][]>(seen)(rows)),
    object: fn([param.object(Text)], (state) => recorder<{ text: string }>(seen)(state)),
    rest: fn([bool, param.rest(string)], (...args) => recorder<[boolean, ...string[]]>(seen)(args)),
    any: fn([param.any], (value) => recorder<ConstValue | ObjectInstance>(seen)(value)),
  }).evaluate(`
    scalars("s", true, 'c', 0.5, 2); small(1, 2, 3, 4, -5, -6, -7, -8); big(1, -2, 3, -4);
    nested([[1], []]); object(text("t")); rest(false, "a", "b"); any([1, 'c', 9007199254740993, [b"a"]]);
  `);
  expect(seen).toEqual([
    ["s", true, "c", 0.5, 2],
    [1, 2, 3, 4, -5, -6, -7, -8],
    [1n, -2n, 3n, -4n],
    [[1n], []],
    { text: "t" },
    [false, "a", "b"],
    [1, "c", 9007199254740993n, [[97]]],
  ]);
});

/** Never called: `npm run typecheck` checks that each of these is refused. */
export function refused(): void {
  // @ts-expect-error a u64 is a bigint
  fn([param.u64], (value: number) => value);
  // @ts-expect-error there is only one argument
  fn([param.u8], (a: number, b: number) => a + b);
  // @ts-expect-error `rest` must be last
  fn([param.rest(param.u8), param.u8], () => 1);
  // @ts-expect-error a plain object is no value
  fn([], () => ({ text: "" }));
  // @ts-expect-error callbacks are synchronous
  fn([], async () => 1);
  // @ts-expect-error a bare function needs `fn`
  new ConstEnv({ f: () => 1 });
  // @ts-expect-error a reading method cannot assign
  objectType<{ n: number }>("T").method("set", [], (self) => void (self.n = 1));
  // @ts-expect-error the type is not sealed
  param.object(objectType("T"));
  // @ts-expect-error the type is sealed
  Text.method("late", [], () => 1);
  // @ts-expect-error the state has the wrong shape
  Text.newInstance({ text: 1 });
}
