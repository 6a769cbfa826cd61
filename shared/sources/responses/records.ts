/** A request may name a particular record by a parameter or a variable: `response:/api/project?id=7`. */

import { asMap, isString } from '../../formats/json.ts';
import { fitsFlags, mentionsFlags, toWords } from '../../formats/naming.ts';
import { decode } from '../../formats/shapes/encoded.ts';
import type { Source } from '../../formats/source.ts';
import { RECORD_NOUN } from '../../places/addresses.ts';
import type { Naming } from '../../places/model.ts';
import { isId } from '../../places/records.ts';
import type { AppRequest } from '../network/interceptor.ts';
import { flagAskedIn, labelOf } from './address.ts';

export type RecordParameters = [name: string, value: string][];

const ID_WORD = /\b(id|[gu]uid|slug|pk)$/;
const AFTER_NOUN = / ?(id|name|key|handle)$/;
/** Ids such as `sessionId` or `buildId` name a visit, a call, a build or a flag, and not a record. */
const NO_RECORD =
  /\b(anon\w*|distinct|stable|session|device|visitor|client|browser|install\w*|instance|tab|view|tracking|req|request|trace|span|correlation|connection|transaction|mutation|cache|build|deployment|version|flag|feature|toggle|experiment|gate)\b/;
const USER = /^(uid|email|(user|account) ?(id|name|key)?)$/;
const ASKERS_ADDRESS = /\b(me|viewer|self|session|bootstrap|init)$/;
/** GraphQL, tRPC and JSON-RPC keep their arguments under these. */
const ARGUMENTS = /^(variables|params|input|json|where|args)$/;
const RECORD_IN_SOURCE = /\?(?!flag=)([^?]*)/;
/** A longer body is an upload. */
const MAX_BODY_LENGTH = 100_000;

function namesRecord(name: string, source: Source): boolean {
  const words = toWords(name);
  const isIdName =
    ID_WORD.test(words) || RECORD_NOUN.test(words.replace(AFTER_NOUN, '')) || USER.test(words);
  // To `/api/flags` and `/api/me`, a user's id only says who asks.
  const isAsker = (): boolean =>
    USER.test(words) && (fitsFlags(source) || ASKERS_ADDRESS.test(toWords(source)));
  return isIdName && !NO_RECORD.test(words) && !isAsker();
}

function flatten(parameters: unknown): RecordParameters {
  const entries = Object.entries(asMap(decode(parameters)));
  const inner = entries.filter(([name]) => ARGUMENTS.test(name));
  // Beside `variables` or `params`, an id is that of the query or of the call.
  const isCall = inner.some(([name]) => name === 'variables' || name === 'params');
  return [
    ...entries.flatMap(
      ([name, value]): RecordParameters => (!isCall && isId(value) ? [[name, `${value}`]] : []),
    ),
    ...inner.flatMap(([, value]) => flatten(value)),
  ];
}

/** The parameters that name a record, such as `id=7`. Each of `parameters` is a map or JSON text. */
export const recordAmong = (source: Source, ...parameters: unknown[]): RecordParameters =>
  parameters
    .flatMap(flatten)
    .filter(([name, value]) => value && namesRecord(name, source))
    .sort();

/** The record that a request asks for. A body with flags is a save, whose ids are data and so are ignored. */
export function recordOf(source: Source, { method, url, body }: AppRequest): RecordParameters {
  const text = method === 'POST' && isString(body) && body.length < MAX_BODY_LENGTH ? body : '';
  const isQuestion = text.includes('"variables"') || !mentionsFlags(text);
  return recordAmong(
    source,
    url.search && Object.fromEntries(url.searchParams),
    isQuestion && text,
  );
}

export const printRecordOf = (record: RecordParameters): string =>
  record
    .map((pair) => pair.map((part) => encodeURIComponent(part.toWellFormed())).join('='))
    .join('&');

/** Gives each source twice, for this record and then for any: `/api/project?id=7`, `/api/project`. */
export const inRecord = (sources: Source[], record: RecordParameters): Source[] =>
  sources.flatMap((source) => {
    const query = printRecordOf(record.filter(([, value]) => value !== flagAskedIn(source)));
    return query ? [source.replace(/(?=\?flag=)|$/, () => `?${query}`) as Source, source] : source;
  });

export const inAnyRecord = (source: Source): Source =>
  source.replace(RECORD_IN_SOURCE, '') as Source;

export const namingOf = (source: Source): Naming => ({
  label: labelOf(source),
  flagName: flagAskedIn(source),
  record: source.match(RECORD_IN_SOURCE)?.[1],
});
