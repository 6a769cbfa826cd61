/** `preact/compat` has this hook too, but importing it changes how the whole app handles events. */
import { useLayoutEffect, useState } from 'preact/hooks';
import { isHydrating } from './preact-hydration.ts';

export function useSyncExternalStore<T>(
  subscribe: (listener: () => void) => () => void,
  onClient: () => T,
  onServer: () => T,
): T {
  const [state, renderAgain] = useState(() => ({
    mustMatchServer: typeof window === 'undefined' || isHydrating(),
  }));
  const value = state.mustMatchServer ? onServer() : onClient();
  useLayoutEffect(() => {
    state.mustMatchServer = false;
    const check = (): unknown => Object.is(value, onClient()) || renderAgain({ ...state });
    check();
    return subscribe(check);
  });
  return value;
}
