/** Lists an installation's recently active pull requests, many repositories to a request. */
import { chunks } from "../shared/collections.js";
import type { Api, Repository } from "./api.js";
import type { Page } from "./history.js";

export interface OpenPull extends Repository {
  number: number;
  headSha: string;
  baseRef: string;
  isDraft: boolean;
}

interface PullNode {
  number: number;
  headRefOid: string;
  baseRefName: string;
  isDraft: boolean;
  updatedAt: string;
}

const REPOSITORIES_PER_QUERY = 25;

export async function openPulls(api: Api, updatedSince: number): Promise<OpenPull[]> {
  const repositories = await api.readAll(async (rest, page) => ({
    data: (await rest.apps.listReposAccessibleToInstallation(page)).data.repositories,
  }));
  const pulls: OpenPull[] = [];
  let pending: (Repository & { after?: string })[] = repositories
    .filter(({ archived }) => !archived)
    .map(({ owner, name }) => ({ owner: owner.login, repo: name }));
  while (pending.length > 0) {
    const groups = chunks(pending, REPOSITORIES_PER_QUERY);
    pending = [];
    for (const group of groups) {
      const pages = await readPages(api, group);
      for (const [i, { owner, repo }] of group.entries()) {
        const page = pages[`r${i}`]?.pullRequests;
        const recent = (page?.nodes ?? []).flatMap((node) =>
          node && Date.parse(node.updatedAt) >= updatedSince ? [node] : [],
        );
        pulls.push(
          ...recent.map(({ number, headRefOid, baseRefName, isDraft }) => ({
            owner,
            repo,
            number,
            headSha: headRefOid,
            baseRef: baseRefName,
            isDraft,
          })),
        );
        if (page?.pageInfo.hasNextPage && recent.length === page.nodes.length)
          pending.push({ owner, repo, after: page.pageInfo.endCursor ?? undefined });
      }
    }
  }
  return pulls;
}

function readPages(
  api: Api,
  group: (Repository & { after?: string })[],
): Promise<Record<string, { pullRequests: Page<PullNode> } | null>> {
  const declarations = group.map((_, i) => `$o${i}: String!, $n${i}: String!, $a${i}: String`).join(", ");
  const fields = group.map(
    (_, i) => `r${i}: repository(owner: $o${i}, name: $n${i}) {
      pullRequests(states: OPEN, first: 50, after: $a${i}, orderBy: { field: UPDATED_AT, direction: DESC }) {
        pageInfo { hasNextPage endCursor }
        nodes { number headRefOid baseRefName isDraft updatedAt }
      }
    }`,
  );
  const variables = group.flatMap(({ owner, repo, after }, i) =>
    Object.entries({ [`o${i}`]: owner, [`n${i}`]: repo, [`a${i}`]: after }),
  );
  return api.query(`query OpenPulls(${declarations}) { ${fields.join("\n")} }`, Object.fromEntries(variables));
}
