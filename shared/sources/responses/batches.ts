/** A GraphQL operation or a tRPC procedure is a source of its own, wherever it stands in a batch. */

import type { Edit, Path } from '../../formats/edit.ts';
import { asMap, isMap, isString, parse, stringify, underKeys } from '../../formats/json.ts';
import { patch, readValues } from '../../formats/patch.ts';
import { stepAt } from '../../formats/shapes/positions.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { AppRequest } from '../network/interceptor.ts';
import { withFlagName, withOperation } from './address.ts';
import { inRecord, recordAmong } from './records.ts';

const isOperation = (item: unknown): boolean =>
  isMap(item) && ('query' in item || 'operationName' in item);

/** The sources that one operation's response may be listed under, the most specific first. */
export type BatchMember = Source[];

/** Undefined for a request that is no batch. */
export function membersOf(source: Source, { url, body }: AppRequest): BatchMember[] | undefined {
  const member = (name: Source, parameters: unknown): BatchMember =>
    inRecord(
      [...withFlagName(name, stringify(parameters) ?? ''), name],
      recordAmong(name, parameters),
    );
  if (url.search.includes('batch=') && url.searchParams.has('batch')) {
    const address = nameOf(source);
    const start = address.lastIndexOf('/') + 1;
    const inputs = Object(parse(url.searchParams.get('input') ?? (isString(body) ? body : null)));
    return decodeText(address.slice(start))
      .split(',')
      .map((name, index) => member(`response:${address.slice(0, start)}${name}`, inputs[index]));
  }
  const operations = isString(body) && body[0] === '[' && parse(body);
  return Array.isArray(operations) && operations.length && operations.every(isOperation)
    ? operations.map((one) => member(withOperation(source, { url, body: stringify(one) }), one))
    : undefined;
}

/** A part of one member's response. `at` is its path in the text at hand, and `path` in the member's response. */
interface Part {
  member: BatchMember;
  at: Path;
  path: Path;
}

/** In tRPC's stream: a value, then the key and id of each of its parts that a later line will bring. */
type Encoded = [[value?: unknown], ...[key: string | null, type: number, id: number][]];

/** The parts that each streamed batch has announced, by id. */
const announced = new WeakMap<AppRequest, Map<number, Omit<Part, 'at'>>>();

function partsOf(request: AppRequest, members: BatchMember[], text: string): Part[] {
  const parsed = parse(text);
  // superjson wraps each line of a stream.
  const top = isMap(parsed) && 'json' in parsed ? ['json'] : [];
  const data = (top.length ? asMap(parsed).json : parsed) as unknown[];
  const coming = announced.get(request) ?? new Map<number, Omit<Part, 'at'>>();

  function streamed([, ...later]: Encoded, { member, path }: Omit<Part, 'at'>, at: Path): Part {
    for (const [key, , id] of later)
      coming.set(id, { member, path: key === null ? path : [...path, key] });
    announced.set(request, coming);
    return { member, path, at: [...top, ...at, stepAt(0), stepAt(0)] };
  }

  if (Array.isArray(data) && typeof data[0] === 'number') {
    const part = coming.get(data[0]);
    return part && Array.isArray(data[2]) ? [streamed(data[2] as Encoded, part, [stepAt(2)])] : [];
  }
  return members.flatMap((member, index) => {
    const response = data?.[index];
    const at = [Array.isArray(data) ? stepAt(index) : String(index)];
    if (Array.isArray(response)) return streamed(response as Encoded, { member, path: [] }, at);
    return response ? { member, at, path: [] } : [];
  });
}

/** Rewrites a batch's response, or one line of its stream. Undefined for text that is neither. */
export function rewriteBatch(
  request: AppRequest,
  members: BatchMember[],
  text: string,
  rewrite: (member: BatchMember, own: string) => string,
): string | undefined {
  const edits = partsOf(request, members, text).map(
    ({ member, at, path }): Edit => ({
      path: at,
      update(raw) {
        const own = raw && underKeys(path, raw);
        return own && (readValues(rewrite(member, own), [{ path }])[0] ?? raw);
      },
    }),
  );
  return edits.length ? (patch(text, edits) ?? text) : undefined;
}
