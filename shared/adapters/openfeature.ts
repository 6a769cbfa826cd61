import {
  OpenFeatureEventEmitter,
  type Provider,
  ProviderEvents,
  type ResolutionDetails,
} from '@openfeature/web-sdk';
import { parse, type Raw } from '../formats/json.ts';
import { parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import { subscribe } from '../sources/changes.ts';
import { OPENFEATURE, type Published, publish } from '../sources/published/publish.ts';

/**
 * The SDK starts and closes providers by identity. Were there two wrappers of one provider, it would
 * close that provider with the first while the second was still in use.
 */
const wrappers = new WeakMap<Provider, Provider>();

/** A provider that lists the flags the app evaluates in Flaglet, and lets overrides win. */
export function wrapProvider(provider: Provider): Provider {
  if (typeof window === 'undefined') return provider;
  const wrapper = wrappers.get(provider) ?? createWrapper(provider);
  wrappers.set(provider, wrapper).set(wrapper, wrapper);
  return wrapper;
}

function createWrapper(provider: Provider): Provider {
  const events = provider.events ?? new OpenFeatureEventEmitter();
  const own = new Map<string, unknown>();
  let overrides = new Map<string, Raw>();
  let connections: (() => void)[] = [];

  function overrideOf(key: string, like: unknown): unknown {
    const value = parse(overrides.get(key));
    return typeof value === typeof like ? value : undefined;
  }

  function resolve<T>(
    key: string,
    fallback: T,
    ask: () => ResolutionDetails<T>,
  ): ResolutionDetails<T> {
    connect();
    const value = overrideOf(key, fallback) as T | undefined;
    own.set(key, fallback);
    let details: ResolutionDetails<T> | undefined;
    try {
      details = ask();
      if (!details.errorCode) own.set(key, details.value);
      if (value === undefined) return details;
    } catch (error) {
      if (value === undefined) throw error;
    }
    return { value, reason: 'FLAGLET_OVERRIDE', flagMetadata: details?.flagMetadata };
  }

  function takeUpChanges(): void {
    const before = overrides;
    overrides = readOverrides();
    const keys = new Set([...before.keys(), ...overrides.keys()]);
    const flagsChanged = [...keys].filter((key) => before.get(key) !== overrides.get(key));
    if (flagsChanged.length) events.emit(ProviderEvents.ConfigurationChanged, { flagsChanged });
  }

  function listFlags(): Published {
    const seen = [...own].map(([key, value]) => [key, overrideOf(key, value) ?? value]);
    return { source: OPENFEATURE, own: Object.fromEntries(own), seen: Object.fromEntries(seen) };
  }

  /** Every evaluation calls it too: the SDK does not always tell a provider that it is set again. */
  function connect(): void {
    if (connections.length) return;
    overrides = readOverrides();
    connections = [subscribe(takeUpChanges), publish(listFlags)];
  }

  function disconnect(): void {
    for (const end of connections) end();
    connections = [];
  }

  connect();
  return {
    metadata: provider.metadata,
    runsOn: provider.runsOn,
    domainScoped: provider.domainScoped,
    hooks: provider.hooks,
    events,
    // A provider with no `initialize` is ready at once, and must stay so.
    initialize:
      provider.initialize &&
      ((...args) => {
        connect();
        return provider.initialize?.(...args) as Promise<void>;
      }),
    onContextChange: provider.onContextChange?.bind(provider),
    track: provider.track?.bind(provider),
    async onClose() {
      disconnect();
      await provider.onClose?.();
    },
    resolveBooleanEvaluation: (key, fallback, ...rest) =>
      resolve(key, fallback, () => provider.resolveBooleanEvaluation(key, fallback, ...rest)),
    resolveStringEvaluation: (key, fallback, ...rest) =>
      resolve(key, fallback, () => provider.resolveStringEvaluation(key, fallback, ...rest)),
    resolveNumberEvaluation: (key, fallback, ...rest) =>
      resolve(key, fallback, () => provider.resolveNumberEvaluation(key, fallback, ...rest)),
    resolveObjectEvaluation: (key, fallback, ...rest) =>
      resolve(key, fallback, () => provider.resolveObjectEvaluation(key, fallback, ...rest)),
  };
}

function readOverrides(): Map<string, Raw> {
  try {
    const { overrides } = parseRecord(localStorage.getItem(RECORD_KEY));
    const ours = overrides.filter(({ source }) => source === OPENFEATURE);
    return new Map(ours.map(({ path, value }) => [path[0] as string, value]));
  } catch {
    // Blocked storage or an unreadable record, which the interface reports.
    return new Map();
  }
}
