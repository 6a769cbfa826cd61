import { builtIn } from '../../page/built-ins.ts';
import type { PageWindow } from '../../page/hook.ts';
export interface AppRequest {
  /** In capitals. */
  method: string;
  url: URL;
  /** The content is looked at only if it is a string. */
  body?: unknown;
}

export interface AppResponse {
  request: AppRequest;
  /** The final URL, after any redirects. */
  url: URL;
  status: number;
  /** For a server-sent event, the event's type. */
  event?: string;
  /** The app has the body already, or is reading the untouched original, so a rewrite would not reach it. */
  isTooLate?: boolean;
  /** The reason for `isTooLate` is that the bytes are not UTF-8. */
  isInexact?: boolean;
  /** The Content-Type, in lower case. */
  type?: string;
}

/** Takes overrides out of the JSON that a request sends, and puts the app's own values back. */
export type Editor = (text: string) => string;

/** Why a body could not be read. */
export type Unread = 'too large' | 'too slow';

/** What fetch, XMLHttpRequest and EventSource ask, so that all three share one set of rules. */
export interface Interceptor {
  /** Whether a 304 will not do, so that the request is sent without `If-None-Match` and `If-Modified-Since`. */
  needsBody(request: AppRequest): boolean;
  /** Undefined unless the request's body may carry an override back to the server. */
  editorOf?(request: AppRequest): Editor | undefined;
  /** Hears of every response, whether or not it has a body to look at. */
  onHeaders?(response: AppResponse): void;
  /** Hears of a request that got no response. */
  onFailure?(request: AppRequest): void;
  /** Hears of a body that passes unread. */
  onUnread?(response: AppResponse, why: Unread): void;
  /** Whether to look at the body at all. */
  wants(response: AppResponse): boolean;
  /** Whether to look at the whole of a streamed body, and not just its first JSON document. */
  wantsAllOf?(response: AppResponse): boolean;
  /** Whether the response holds an overridden place, so that the app must get a rewritten body. */
  isOverridden(response: AppResponse): boolean;
  /** Whether the response may turn out to hold a place for an override that is by name or everywhere. */
  mayHoldNewPlace(response: AppResponse): boolean;
  /** The text that the app is to get. */
  rewrite(response: AppResponse, own: string): string;
}

const VALIDATOR = /^if-(none-match|modified-since)$/i;

/** `If-None-Match: *` is a condition of the app's own, and names no cached copy. */
export const isValidator = (name: string, value: string): boolean =>
  VALIDATOR.test(name) && value.trim() !== '*';

const JSON_OR_UNTYPED = /json|text\/plain|^$/;

export const mayBeJson = ({ url, event, type }: AppResponse): boolean =>
  !event && url.protocol.startsWith('http') && JSON_OR_UNTYPED.test(type ?? '');

/** Whether the body is one JSON document. Plain text or NDJSON may be shown as it comes, so must not be held back. */
export const isPlainJson = ({ type }: AppResponse): boolean => /[/+]json\b(?!-)/.test(type ?? '');

export const mayRewrite = (interceptor: Interceptor, response: AppResponse): boolean =>
  interceptor.isOverridden(response) || interceptor.mayHoldNewPlace(response);

const NAMES = [
  'URL',
  'URLSearchParams',
  'Request',
  'Blob',
  'ReadableStream',
  'TextDecoder',
  'TextEncoder',
] as const;

export type Interfaces = Pick<PageWindow, (typeof NAMES)[number]>;

/** The classes that the transports need, taken before the app can replace them. */
export const interfacesOf = (win: PageWindow): Interfaces =>
  Object.fromEntries(NAMES.map((name) => [name, builtIn(win, name)])) as Interfaces;
