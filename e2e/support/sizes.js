import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.js';
import { readDist } from './paths.js';

const gzipped = (code) => gzipSync(code, { level: 9 }).length;

export async function measureSizes() {
  return {
    compactCharacters: readDist('bookmarklet.txt').length,
    fullCharacters: readDist('bookmarklet-full.txt').length,
    earlyGzipped: gzipped(readDist('early.js')),
    featureGzipped: gzipped(
      await bundle('apps/feature-alone.js', { external: ['react'], format: 'es' }),
    ),
  };
}
