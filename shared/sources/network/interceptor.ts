import { builtIn } from '../../page/built-ins.ts';
import type { PageWindow } from '../../page/hook.ts';
/** A request, as the app made it. */
export interface AppRequest {
  /** In capitals. */
  method: string;
  url: URL;
  /** If it is text. */
  body?: unknown;
}

/** A response to the app. */
export interface AppResponse {
  request: AppRequest;
  /** Where it came from, after any redirects. */
  url: URL;
  status: number;
  /** Its type, if it is a server-sent event. */
  event?: string;
  /** The app has had the body already, or reads its own, so that a rewrite would not reach it. */
  isTooLate?: boolean;
  /** It is too late because its bytes are not UTF-8. */
  isInexact?: boolean;
  /** Its Content-Type, in lower case. */
  type?: string;
}

/** Makes a request's JSON the app's own again. */
export type Editor = (text: string) => string;

/** Why a body could not be read. */
export type Unread = 'too large' | 'too slow';

/** What a transport asks, so that all of them share one set of rules. */
export interface Interceptor {
  /** Whether the request must get a whole body, and so goes without its validators. */
  needsBody(request: AppRequest): boolean;
  /** For a request that may carry an override. */
  editorOf?(request: AppRequest): Editor | undefined;
  /** Hears of every response, whether or not it has a body to look at. */
  onHeaders?(response: AppResponse): void;
  /** Hears of a request that got no response. */
  onFailure?(request: AppRequest): void;
  /** Hears of a body that passes unread. */
  onUnread?(response: AppResponse, why: Unread): void;
  /** Whether to look at the body at all. */
  wants(response: AppResponse): boolean;
  /** Whether a look at its first JSON document will not do. */
  wantsAllOf?(response: AppResponse): boolean;
  /** Whether it holds an overridden place, and so the browser's own body will not do. */
  isOverridden(response: AppResponse): boolean;
  /** Whether it may turn out to hold one, for an override that is by name or everywhere. */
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

/** One document, unlike text or a stream of lines, whose parts an app may show as they come. */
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

/** What the transports need of a window. Taken before the app starts, they are all the window's own. */
export const interfacesOf = (win: PageWindow): Interfaces =>
  Object.fromEntries(NAMES.map((name) => [name, builtIn(win, name)])) as Interfaces;
