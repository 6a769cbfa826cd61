/** Overriding what an OpenFeature provider resolves, and noting the flags that the app asks for. */

import { firstStep } from '../../formats/edit.ts';
import { parse, type Raw } from '../../formats/json.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { BY_NAME } from '../../formats/source.ts';
import { OPENFEATURE, type Published } from './publish.ts';

const REASON = 'FLAGLET_OVERRIDE';

interface Details<Value> {
  value: Value;
  reason?: string;
  errorCode?: string;
  flagMetadata?: Record<string, string | number | boolean>;
}

export class Evaluations {
  #own = new Map<string, unknown>();
  /** What the app got when it last asked for each flag. A later Apply does not change this. */
  #seen = new Map<string, unknown>();
  #overrides = new Map<string, Raw>();

  /** Gives the names of the flags whose overrides have changed. */
  setOverrides(all: StoredOverride[]): string[] {
    const before = this.#overrides;
    const ours = all.filter(
      ({ source, within = [OPENFEATURE] }) =>
        source === OPENFEATURE || (source === BY_NAME && within.includes(OPENFEATURE)),
    );
    const after = new Map(ours.map((one) => [firstStep(one), one.value]));
    this.#overrides = after;
    return [...new Set([...before.keys(), ...after.keys()])].filter(
      (key) => before.get(key) !== after.get(key),
    );
  }

  resolve<Value, Resolved extends Details<Value>>(
    key: string,
    fallback: Value,
    ask: () => Resolved,
  ): Resolved {
    const value = this.#overrideOf(key, fallback);
    this.#own.set(key, fallback);
    this.#seen.set(key, value);
    let details: Resolved | undefined;
    try {
      details = ask();
      // A provider that is wrapped already lists the flag itself.
      if (details.reason === REASON) this.#own.delete(key);
      else if (!details.errorCode) this.#own.set(key, details.value);
      if (value === undefined) return details;
    } catch (error) {
      if (value === undefined) throw error;
    }
    return { value, reason: REASON, flagMetadata: details?.flagMetadata } as Resolved;
  }

  list(): Published {
    const seen = [...this.#own].map(([key, value]) => [key, this.#seen.get(key) ?? value]);
    return {
      source: OPENFEATURE,
      own: Object.fromEntries(this.#own),
      seen: Object.fromEntries(seen),
    };
  }

  #overrideOf(key: string, like: unknown): unknown {
    const value = parse(this.#overrides.get(key));
    return typeof value === typeof like ? value : undefined;
  }
}
