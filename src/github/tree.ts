/** Lists the files of a commit. */
import { isLintable } from "../python/source.js";
import type { Listing } from "../review/change.js";
import type { Api, Repository } from "./api.js";

export interface Tree {
  files: Map<string, { sha: string; size: number }>;
  complete: boolean;
}

/** Regular files only: not symbolic links or submodules. */
export async function readTree(api: Api, repository: Repository, commit: string): Promise<Tree> {
  const { tree, truncated } = await api.read((rest) =>
    rest.git.getTree({ ...repository, tree_sha: commit, recursive: "1" }),
  );
  const regular = tree.filter(({ mode }) => mode.startsWith("100"));
  return { files: new Map(regular.map(({ path, sha, size = 0 }) => [path, { sha, size }])), complete: !truncated };
}

export function listingOf({ files, complete }: Tree): Listing {
  return {
    sizes: new Map([...files].flatMap(([path, { size }]) => (isLintable(path) ? [[path, size]] : []))),
    complete,
  };
}
