/**
 * All lasting state lives on GitHub, in a hidden marker at the very start of the App's own comments. Only that
 * position is read, and only in what the App wrote, so echoed or pasted text cannot forge one.
 */
import * as z from "zod";

const MARKER_VERSION = 1;

const findingMarker = z.object({
  kind: z.literal("finding"),
  fingerprint: z.string(),
  codePrint: z.string().optional(),
  rule: z.string(),
  /** The commit at which it was posted. GitHub's own `commit_id` can move. */
  sha: z.string(),
  /** The commit at which it went. With `withdrawn`, that is not known to be a fix. */
  fixedIn: z.string().optional(),
  withdrawn: z.boolean().optional(),
  ignored: z.object({ by: z.string(), reason: z.string() }).optional(),
  /** For `explain`. */
  evidence: z.string().optional(),
  before: z.array(z.string()).optional(),
  after: z.array(z.string()).optional(),
});
/** `heldBack`: the fingerprints of findings that this review counted and did not comment on. */
const reviewMarker = z.object({
  kind: z.literal("review"),
  sha: z.string(),
  nonce: z.string(),
  heldBack: z.array(z.string()),
});
/** `to`: the id of the comment with the command. */
const replyMarker = z.object({ kind: z.literal("reply"), to: z.string(), throttled: z.boolean().optional() });
const marker = z.discriminatedUnion("kind", [findingMarker, reviewMarker, replyMarker]);

export type Marker = z.infer<typeof marker>;
export type FindingMarker = z.infer<typeof findingMarker>;
export type ReviewMarker = z.infer<typeof reviewMarker>;

const MARKER = /^<!-- pyspark-lint:v(\d+) ([A-Za-z0-9+/=]*) -->\s*/;

export function withMarker(data: Marker, text: string): string {
  return `<!-- pyspark-lint:v${MARKER_VERSION} ${Buffer.from(JSON.stringify(data)).toString("base64")} -->\n${text}`;
}

export function readMarker<Kind extends Marker["kind"]>(
  body: string,
  kind: Kind,
): { marker: Extract<Marker, { kind: Kind }>; text: string } | undefined {
  const [whole, version, encoded = ""] = MARKER.exec(body) ?? [];
  if (whole === undefined || Number(version) !== MARKER_VERSION) return undefined;
  try {
    const data = marker.parse(JSON.parse(Buffer.from(encoded, "base64").toString()));
    return data.kind === kind
      ? { marker: data as Extract<Marker, { kind: Kind }>, text: body.slice(whole.length) }
      : undefined;
  } catch {
    // A maintainer can edit the App's comments, and a damaged marker is no marker.
    return undefined;
  }
}

export function withoutMarker(body: string): string {
  return body.replace(MARKER, "");
}
