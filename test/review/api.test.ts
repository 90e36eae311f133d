// The request layer against nock, at github.com's own addresses. Nothing may leave the machine.
import nock from "nock";
import { afterEach, beforeAll, expect, test } from "vitest";
import { readFiles } from "../../src/github/blobs.js";
import { describeFailure } from "../../src/github/errors.js";
import { tokenApi } from "../../src/github/token-api.js";

const github = () => nock("https://api.github.com", { reqheaders: { authorization: "token t0ken" } });
const api = tokenApi("t0ken", undefined);
const PULL = { owner: "o", repo: "r", pull_number: 1 };
const getPull = () => api.read((rest) => rest.pulls.get(PULL));

beforeAll(() => nock.disableNetConnect());
afterEach(() => expect(nock.pendingMocks()).toEqual([]));

test("a read is retried after a server error, and not after a refusal", async () => {
  github().get("/repos/o/r/pulls/1").reply(502).get("/repos/o/r/pulls/1").reply(200, { number: 1 });
  expect(await getPull()).toEqual({ number: 1 });
  github()
    .get("/repos/o/r/pulls/1")
    .reply(
      403,
      { message: "Resource not accessible by integration" },
      { "x-accepted-github-permissions": "pull_requests=read" },
    );
  expect(await getPull().catch(describeFailure)).toBe(
    "GitHub answered 403; the permission pull_requests=read is needed",
  );
});

test.each([
  [403, "You have exceeded a secondary rate limit", {}, undefined],
  [403, "Forbidden", { "retry-after": "30" }, 30_000],
  [429, "Too many requests", { "retry-after": "7" }, 7000],
])("%i %s is a rate limit", async (status, message, headers, afterMs) => {
  github().get("/repos/o/r/pulls/1").reply(status, { message }, headers);
  await expect(getPull()).rejects.toMatchObject({ name: "RateLimited", afterMs });
});

test("a write that failed unclearly is looked for, not sent again", async () => {
  github().post("/repos/o/r/pulls/1/reviews").reply(502);
  expect(
    await api.create(
      "content",
      (rest) => rest.pulls.createReview(PULL),
      async () => "found",
    ),
  ).toBe("found");
});

test("a blob query that times out is asked for in halves", async () => {
  const asking =
    (count: number) =>
    ({ variables }) =>
      Object.keys(variables).length === count + 2;
  const empty = { oid: "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391", byteSize: 0, text: "", isTruncated: false };
  github()
    .post("/graphql", asking(20))
    .reply(504)
    .post("/graphql", asking(10))
    .twice()
    .reply(200, { data: { repository: { f9: empty } } });
  const contents = await readFiles(
    api,
    { owner: "o", repo: "r" },
    "abc",
    Array.from({ length: 20 }, (_, i) => `${i}.py`),
  );
  expect([...contents.keys()]).toEqual(["9.py", "19.py"]);
});
