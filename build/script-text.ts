import type { Plugin } from 'vite';
import { bundleScript } from './bundle.ts';

/** `import code from './x.ts?script-text'`: the module bundled into one script, as text. */
export function scriptText(): Plugin {
  const query = /\?script-text$/;
  return {
    name: 'script-text',
    enforce: 'pre',
    load: {
      filter: { id: query },
      handler: async (id) =>
        `export default ${JSON.stringify(await bundleScript(id.replace(query, '')))}`,
    },
  };
}
