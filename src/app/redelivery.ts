/** Asks GitHub to send again the webhooks that never reached the queue, which it does not do by itself. */
import { type Api, asId } from "../github/api.js";
import { groupBy } from "../shared/collections.js";
import { HANDLED_EVENTS } from "./webhooks.js";

interface Delivery {
  id: number | bigint;
  guid: string;
  delivered_at: string;
  status_code: number;
  event: string;
  action: string | null;
}

const MAX_PAGES = 10;
const MAX_DELIVERIES_PER_WEBHOOK = 5;
/** Each costs 5 of the App's own 900 points a minute. */
const MAX_REDELIVERIES = 100;
/** How long before a crash a webhook could have been accepted and not yet dealt with. */
const LOSS_WINDOW_MS = 15 * 60_000;

/** `lostAt`: when the queue was found to have lost its tasks, if it has. Gives how many were asked for. */
export async function redeliver(api: Api, since: number, lostAt?: number): Promise<number> {
  const deliveries = await recentDeliveries(api, since);
  const timeOf = (delivery: Delivery): number => Date.parse(delivery.delivered_at);
  const succeeded = (delivery: Delivery): boolean => delivery.status_code >= 200 && delivery.status_code < 300;
  const lastAlive = deliveries
    .filter((delivery) => succeeded(delivery) && timeOf(delivery) <= (lostAt ?? 0))
    .map(timeOf)[0];
  // A pull request's own state shows whether it was reviewed. Nothing shows a lost command or merge group.
  const mayBeLost = (delivery: Delivery): boolean =>
    lastAlive !== undefined &&
    /comment|merge_group/.test(delivery.event) &&
    timeOf(delivery) <= lastAlive &&
    timeOf(delivery) > lastAlive - LOSS_WINDOW_MS;

  const handled = deliveries.filter(({ event, action }) =>
    (HANDLED_EVENTS as readonly string[]).includes(`${event}.${action}`),
  );
  const wanted = [...groupBy(handled, ({ guid }) => guid).values()]
    .filter((attempts) => attempts.length < MAX_DELIVERIES_PER_WEBHOOK && attempts.filter(succeeded).every(mayBeLost))
    .flatMap((attempts) => attempts.slice(0, 1))
    // The sweep of open pull requests covers those events too, so they come last.
    .sort((a, b) => Number(a.event === "pull_request") - Number(b.event === "pull_request"))
    .slice(0, MAX_REDELIVERIES);
  for (const { id } of wanted)
    await api.update((rest) => rest.apps.redeliverWebhookDelivery({ delivery_id: asId(String(id)) }));
  return wanted.length;
}

/** Newest first. */
async function recentDeliveries(api: Api, since: number): Promise<Delivery[]> {
  const deliveries: Delivery[] = [];
  let cursor: string | undefined;
  for (let page = 0; page < MAX_PAGES; page++) {
    const { data, headers } = await api.read(async (rest) => ({
      data: await rest.apps.listWebhookDeliveries({ per_page: 100, ...(cursor && { cursor }) }),
    }));
    const recent = data.filter(({ delivered_at }) => Date.parse(delivered_at) >= since);
    deliveries.push(...recent);
    const next = /<([^>]+)>;\s*rel="next"/.exec(headers.link ?? "")?.[1];
    cursor = (next && new URL(next).searchParams.get("cursor")) || undefined;
    if (!cursor || recent.length < data.length) break;
  }
  return deliveries;
}
