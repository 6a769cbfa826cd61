import { deflateRawSync } from 'node:zlib';
import type { Plugin } from 'vite';

const QUERY = '?packed';

/** `import css from './x.css?packed'`: the finished style sheet, deflated and in base64. */
export function packedStyles(): Plugin {
  return {
    name: 'packed-styles',
    enforce: 'pre',
    async resolveId(id, importer) {
      if (!id.endsWith(QUERY)) return null;
      const file = await this.resolve(id.slice(0, -QUERY.length), importer);
      return `${file?.id}?inline&packed`;
    },
    transform: {
      order: 'post',
      filter: { id: /\?inline&packed$/ },
      handler(code) {
        const css = JSON.parse(code.replace(/^export default /, ''));
        return `export default "${deflateRawSync(css, { level: 9 }).toString('base64')}"`;
      },
    },
  };
}
