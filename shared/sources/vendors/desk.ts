/** Every payload on its way to an SDK passes here: fetched, cached or bootstrapped. */

import { parse, stringify } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import { BY_NAME, type Source } from '../../formats/source.ts';
import type { Hook } from '../../page/hook.ts';
import { enlist, follow } from '../anywhere/followers.ts';
import { sourceOf } from './address.ts';
import type { Holding } from './forms.ts';
import { Ledger } from './ledger.ts';
import { BOOTSTRAP, CACHE, type NotedPayload, type VendorNotes } from './notes.ts';
import { findFlags, isNameFor, overlayBody, overlayPayload } from './payload.ts';
import type { Protocol } from './vendor.ts';

export class Desk {
  #notes = new Map<Source, VendorNotes>();
  #ledgers = new Map<Protocol, Ledger>();

  constructor(private readonly hook: Hook) {
    hook.vendors = this.#notes;
  }

  overridesOf = (protocol: Protocol): Override[] =>
    this.hook.overrides.get(sourceOf(protocol)) ?? [];

  notesOf(protocol: Protocol): VendorNotes {
    const notes = this.#notes.get(sourceOf(protocol)) ?? {
      payloads: new Map(),
      responses: new Set(),
    };
    this.#notes.set(sourceOf(protocol), notes);
    return notes;
  }

  ledgerOf(protocol: Protocol): Ledger {
    const ledger = this.#ledgers.get(protocol) ?? new Ledger(protocol);
    this.#ledgers.set(protocol, ledger);
    return ledger;
  }

  /** There are overrides by name, which may be any vendor's. */
  get hasNames(): boolean {
    return this.hook.overrides.has(BY_NAME);
  }

  /** `page.columns` is the flag of that name, or else a variable of `page`. */
  #meet(protocol: Protocol, body: unknown, event?: string): void {
    const names = findFlags(protocol, body, event).map(({ name }) => name);
    const followers = (this.hook.overrides.get(BY_NAME) ?? []).flatMap((leader) => {
      const name = leader.path[0] as string;
      const paths = [[name], name.split(/\.(.*)/s, 2)];
      const path =
        paths.find(([flag = '']) => names.some(isNameFor(protocol, flag))) ??
        (protocol.omitsOff && [name]);
      return path ? follow(leader, { source: sourceOf(protocol), path }, leader.value) : [];
    });
    enlist(this.hook, followers);
  }

  get hasOverrides(): boolean {
    return [...this.hook.overrides.keys()].some(
      (source) => source === BY_NAME || source.startsWith('vendor:'),
    );
  }

  get hasOverridden(): boolean {
    return [...this.#ledgers.values()].some(({ isEmpty }) => !isEmpty);
  }

  /** Gives the text for the SDK. Throws if it is not understood. */
  fetched(protocol: Protocol, own: string, environment?: string, event?: string): string {
    if (this.hasNames) this.#meet(protocol, parse(own), event);
    const overrides = this.overridesOf(protocol);
    const { seen, isPartial } = overlayPayload(protocol, own, overrides, event);
    const notes = this.notesOf(protocol);
    const earlier = (isPartial && notes.payloads.get(environment)) || [];
    notes.payloads.set(environment, [...earlier, { own, seen, event, isPartial }]);
    notes.isStumped = false;
    this.ledgerOf(protocol).add(overrides, { own, seen, event });
    return seen;
  }

  /** Lays overrides over a payload in a cache. */
  cached({ result: { protocol, form, body } }: Holding, slot: string): void {
    const payload = this.#overlay(protocol, body);
    this.#note(protocol, CACHE + slot, payload, slot);
    if (form.isStaging) this.ledgerOf(protocol).add(this.overridesOf(protocol), payload);
  }

  /** Lays overrides over a payload in other data. What the app has had already, and parses again, is no news. */
  bootstrapped = ({ path, result: { protocol, body } }: Holding): void => {
    const ledger = this.ledgerOf(protocol);
    if (ledger.hasGiven(body)) return;
    const payload = this.#overlay(protocol, body);
    if (ledger.isEmpty || payload.own !== payload.seen)
      this.#note(protocol, BOOTSTRAP + path.at(-1), payload);
  };

  #overlay(protocol: Protocol, body: unknown): NotedPayload {
    const own = stringify(body);
    if (this.hasNames) this.#meet(protocol, body);
    overlayBody(protocol, body, this.overridesOf(protocol));
    return { own, seen: stringify(body) };
  }

  #note(protocol: Protocol, origin: string, payload: NotedPayload, slot?: string): void {
    this.notesOf(protocol).payloads.set(origin, [payload]);
    this.ledgerOf(protocol).add(this.overridesOf(protocol), payload, slot);
  }
}
