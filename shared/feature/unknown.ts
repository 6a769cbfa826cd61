/** Development only: a production bundle holds none of this. */
import { nearMatch } from '../formats/nearest.ts';
import { parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import type { Values } from '../formats/values.ts';
import { subscribe } from '../page/changes.ts';
import type { Runtime } from './runtime.ts';
import { findValue, flagNames } from './values.ts';

const reported = new Set<string>();

/** The unknown names, joined. Each is reported once. */
export function useUnknownNames<Node>(
  runtime: Runtime<Node>,
  names: string[],
  provided: Values,
): string {
  function findUnknown(): string {
    const unknown = names.filter(
      (name) => findValue(name, provided, true) === undefined && !overriddenNames().includes(name),
    );
    for (const name of unknown) report(name, provided);
    return unknown.join(', ');
  }
  return runtime.useSyncExternalStore(subscribe, findUnknown, () => '');
}

const Together = ({ children }: { children: unknown }): unknown => children;

export function markUnknown<Node>(runtime: Runtime<Node>, unknown: string, content: Node): Node {
  const style = {
    background: '#b3261e',
    color: '#fff',
    font: '12px monospace',
    padding: '2px 4px',
  };
  const marker = unknown && runtime.element('mark', { style }, `Unknown flag: ${unknown}`);
  return runtime.element(Together, null, marker || null, content);
}

/** A flag that a tester has switched off in a list of names is absent from the list, but is not unknown. */
function overriddenNames(): string[] {
  try {
    return parseRecord(localStorage.getItem(RECORD_KEY)).overrides.flatMap(({ path }) =>
      path.slice(-1),
    );
  } catch {
    return [];
  }
}

function report(name: string, provided: Values): void {
  if (reported.has(name)) return;
  reported.add(name);
  const available = flagNames(provided, true);
  const near = nearMatch(name, available);
  const help = available.length
    ? `${near ? `Did you mean "${near}"? ` : ''}Available: ${available.join(', ')}.`
    : 'There are no flags in the "flags" entry or in window.__ENV.';
  console.error(`Flaglet: unknown flag "${name}". ${help}`);
}
