/** Reads many files in few requests, always from the base repository and by commit, which also covers forks. */
import { createHash } from "node:crypto";
import { sizeProblem } from "../python/source.js";
import type { Contents } from "../review/change.js";
import { chunks } from "../shared/collections.js";
import type { Api, Repository } from "./api.js";
import { isTransient } from "./errors.js";

export interface Blob {
  oid?: string;
  byteSize: number;
  text: string | null;
  isTruncated: boolean;
}

const BLOBS_PER_QUERY = 50;
const PARALLEL_REQUESTS = 4;

/** Fields `f0`, `f1`... for the expressions in the variables `$<prefix>0`, `$<prefix>1`... */
export function blobSelection(
  prefix: string,
  expressions: string[],
): { declarations: string; fields: string; variables: Record<string, string> } {
  return {
    declarations: expressions.map((_, i) => `$${prefix}${i}: String!`).join(", "),
    fields: expressions
      .map((_, i) => `f${i}: object(expression: $${prefix}${i}) { ... on Blob { oid byteSize text isTruncated } }`)
      .join("\n"),
    variables: Object.fromEntries(expressions.map((expression, i) => [`${prefix}${i}`, expression])),
  };
}

export type BlobFields = Record<string, Blob | null | undefined>;

async function inParallel<Item>(items: Item[], run: (item: Item) => Promise<void>): Promise<void> {
  for (const group of chunks(items, PARALLEL_REQUESTS)) await Promise.all(group.map(run));
}

export async function readFiles(api: Api, repository: Repository, commit: string, paths: string[]): Promise<Contents> {
  const blobs: BlobFields = {};
  const read = async (group: [number, string][]): Promise<void> => {
    const { declarations, fields, variables } = blobSelection(
      "e",
      group.map(([, path]) => `${commit}:${path}`),
    );
    const query = `query Blobs($owner: String!, $repo: String!, ${declarations}) { repository(owner: $owner, name: $repo) { ${fields} } }`;
    const canHalve = group.length > 10;
    try {
      const data = await api.query<{ repository: BlobFields | null }>(
        query,
        { ...repository, ...variables },
        canHalve ? 1 : undefined,
      );
      if (!data.repository) throw new Error("the repository cannot be read");
      for (const [i, [index]] of group.entries()) blobs[`f${index}`] = data.repository[`f${i}`];
    } catch (error) {
      // GitHub ends a query after ten seconds, so a heavy one is asked for in halves.
      if (!canHalve || !isTransient(error)) throw error;
      for (const half of chunks(group, Math.ceil(group.length / 2))) await read(half);
    }
  };
  await inParallel(chunks([...paths.entries()], BLOBS_PER_QUERY), read);
  return toContents(api, repository, paths, blobs);
}

export async function toContents(
  api: Api,
  repository: Repository,
  paths: string[],
  blobs: BlobFields | null,
): Promise<Contents> {
  const contents: Contents = new Map();
  const inexact: { path: string; oid: string }[] = [];
  for (const [i, path] of paths.entries()) {
    const blob = blobs?.[`f${i}`];
    if (!blob?.oid) continue;
    const unreadable = sizeProblem(path, blob.byteSize);
    const content = unreadable ? { unreadable } : exactBytes(blob);
    if (content) contents.set(path, content);
    else inexact.push({ path, oid: blob.oid });
  }
  await inParallel(inexact, async ({ path, oid }) => {
    const { content } = await api.read((rest) => rest.git.getBlob({ ...repository, file_sha: oid }));
    contents.set(path, Buffer.from(content, "base64"));
  });
  return contents;
}

/** GraphQL's text can be cut short or recoded, so it is used only when it hashes to the blob's id. */
function exactBytes({ oid, text, isTruncated }: Blob): Buffer | undefined {
  if (text === null || isTruncated) return undefined;
  const idOf = (bytes: Buffer): string =>
    createHash(oid?.length === 64 ? "sha256" : "sha1")
      .update(`blob ${bytes.length}\0`)
      .update(bytes)
      .digest("hex");
  return [text, `\ufeff${text}`].map((candidate) => Buffer.from(candidate)).find((bytes) => idOf(bytes) === oid);
}
