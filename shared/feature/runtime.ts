import type { Values } from '../formats/values.ts';

/** What React and Preact each bring, so that one implementation serves both. */
export interface Runtime<Node> {
  element(type: unknown, props: object | null, ...children: unknown[]): Node;
  useProvidedFlags(): Values;
  useSyncExternalStore<T>(
    subscribe: (listener: () => void) => () => void,
    onClient: () => T,
    onServer: () => T,
  ): T;
}
