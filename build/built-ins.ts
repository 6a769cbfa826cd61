import { resolve } from 'node:path';
import type { Plugin } from 'vite';

/** The globals that scripts use by bare name, and that a page can replace and still work. */
const NAMES = [
  'AbortController',
  'Blob',
  'CustomEvent',
  'DecompressionStream',
  'Event',
  'FileReader',
  'Map',
  'MessageChannel',
  'MutationObserver',
  'Promise',
  'Proxy',
  'Reflect',
  'Set',
  'TextDecoder',
  'TextDecoderStream',
  'TextEncoder',
  'URL',
  'WeakMap',
  'WeakSet',
];

const PREFIX = '\0built-in:';

/** Binds each of `NAMES` to the browser's original, once, as a script starts in a page. */
export function builtIns(): Plugin {
  const source = JSON.stringify(resolve('shared/page/built-ins.ts'));
  const inject = Object.fromEntries(NAMES.map((name) => [name, PREFIX + name]));
  return {
    name: 'built-ins',
    options: (options) => ({ ...options, transform: { ...options.transform, inject } }),
    resolveId: (id) => (id.startsWith(PREFIX) ? id : undefined),
    load(id) {
      if (!id.startsWith(PREFIX)) return undefined;
      return `import { builtIn } from ${source};
        export default /* @__PURE__ */ builtIn(globalThis, '${id.slice(PREFIX.length)}');`;
    },
  };
}
