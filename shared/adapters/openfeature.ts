import {
  OpenFeatureEventEmitter,
  type Provider,
  ProviderEvents,
  type ResolutionDetails,
} from '@openfeature/web-sdk';
import type { StoredOverride } from '../formats/override.ts';
import { parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import { subscribe } from '../page/changes.ts';
import { Evaluations } from '../sources/published/evaluations.ts';
import { publish, WRAPPED } from '../sources/published/publish.ts';

/**
 * The SDK starts and closes providers by identity. With two wrappers of one provider,
 * closing the first would close the provider while the second was still in use.
 */
const wrappers = new WeakMap<Provider, Provider>();

/** A provider that lists the flags the app evaluates in Flaglet, and lets overrides win. */
export function wrapProvider(provider: Provider): Provider {
  if (typeof window === 'undefined') return provider;
  const wrapper =
    wrappers.get(provider) ?? Object.defineProperty(createWrapper(provider), WRAPPED, {});
  wrappers.set(provider, wrapper).set(wrapper, wrapper);
  return wrapper;
}

function createWrapper(provider: Provider): Provider {
  const events = provider.events ?? new OpenFeatureEventEmitter();
  const evaluations = new Evaluations();
  let connections: (() => void)[] = [];

  function resolve<T>(
    key: string,
    fallback: T,
    ask: () => ResolutionDetails<T>,
  ): ResolutionDetails<T> {
    connect();
    return evaluations.resolve(key, fallback, ask);
  }

  function takeUpChanges(): void {
    const flagsChanged = evaluations.setOverrides(readOverrides());
    if (flagsChanged.length) events.emit(ProviderEvents.ConfigurationChanged, { flagsChanged });
  }

  /** Every evaluation calls this too, since the SDK does not always tell a provider that it has been set again. */
  function connect(): void {
    if (connections.length) return;
    evaluations.setOverrides(readOverrides());
    connections = [subscribe(takeUpChanges), publish(() => evaluations.list())];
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

function readOverrides(): StoredOverride[] {
  try {
    return parseRecord(localStorage.getItem(RECORD_KEY)).overrides;
  } catch {
    // Blocked storage or an unreadable record, which the interface reports.
    return [];
  }
}
