import { runProgram } from "../support/compilers";

test("the endpoint example writes a constant, and then shows every fault of a bad input", () => {
  const { status, stdout } = runProgram("examples/endpoint.ts");
  expect(status).toBe(0);
  expect(stdout).toContain("pub const LIST_USERS: Endpoint<Map<UserId, User>> = Endpoint {");
  expect(stdout).toContain(`tags: &["users", "public"],`);
  expect(stdout).toContain("retries: 3,");
  expect(stdout.match(/^error: .*/gm)).toEqual([
    "error: unknown variant `Gett`, expected one of `Get`, `Post`, `Delete`",
    "error: a path starts with a slash",
    "error: unknown field `retires`, expected one of `name`, `method`, `path`, `returns`, `tags`, `retries`, `deprecated`",
  ]);
});
