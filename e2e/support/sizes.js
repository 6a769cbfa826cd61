import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.js';
import { readDist } from './paths.js';

const gzipped = (code) => gzipSync(code, { level: 9 }).length;

export async function measureSizes() {
  const url = readDist('bookmarklet.txt');
  return {
    urlCharacters: url.length,
    bookmarkletGzipped: gzipped(decodeURIComponent(url)),
    earlyGzipped: gzipped(readDist('early.js')),
    featureGzipped: gzipped(
      await bundle('apps/feature-alone.js', { external: ['react'], format: 'es' }),
    ),
  };
}
