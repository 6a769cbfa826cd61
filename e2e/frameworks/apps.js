// The smallest app of each framework, less the files that its recipe in docs/frameworks.md prints.
//   dev      the command of its dev server
//   output   the folders that a build deploys
//   server   the script that serves a build. With none, `output` is static

const ENV = 'window.__ENV = { promo: false }';
const SHOW = "document.title = 'promo ' + window.__ENV.promo";

export const APPS = {
  SvelteKit: {
    dev: 'vite dev',
    output: ['build'],
    server: 'build/index.js',
    files: {
      'svelte.config.js': `import adapter from '@sveltejs/adapter-node';
        export default { kit: { adapter: adapter() } };`,
      'src/app.html': `<html><head>%sveltekit.head%</head><body><script>${ENV}</script><div>%sveltekit.body%</div></body></html>`,
      'src/routes/+page.svelte': `<script>$effect(() => { ${SHOW} })</script><h1>Shop</h1>`,
    },
  },
  'React Router': {
    hasOwnPackages: true,
    dev: 'react-router dev',
    output: ['build'],
    server: '../../node_modules/@react-router/serve/bin.js build/server/index.js',
    files: {
      'app/routes.js': `export default [{ index: true, file: 'home.jsx' }];`,
      'app/home.jsx': `import { useEffect } from 'react';
        export default function Home() {
          useEffect(() => { ${SHOW} }, []);
          return <><script dangerouslySetInnerHTML={{ __html: '${ENV}' }} /><h1>Shop</h1></>;
        }`,
    },
    dependencies: { '@react-router/node': '*', isbot: '*' },
  },
  Astro: {
    hasOwnPackages: true,
    dev: 'astro dev',
    output: ['dist'],
    files: {
      'src/pages/index.astro': `---
import Layout from '../layouts/Layout.astro';
---
<Layout><h1>Shop</h1><script is:inline>${ENV}; ${SHOW}</script></Layout>`,
    },
  },
  Nuxt: {
    hasOwnPackages: true,
    dev: 'nuxt dev --no-fork',
    output: ['.output/public', '.output/server/chunks'],
    server: '.output/server/index.mjs',
    files: {
      'app/app.vue': `<script setup>
        useHead({ script: [{ innerHTML: '${ENV}', tagPosition: 'bodyOpen' }] });
        onMounted(() => { ${SHOW} });
        </script><template><h1>Shop</h1></template>`,
    },
  },
  Next: {
    output: ['.next/static'],
    server: '../../node_modules/next/dist/bin/next start',
    files: {
      'app/beta.jsx': `import { headers } from 'next/headers';
        export async function Beta() {
          if ((await headers()).get('x-break')) throw Error('Beta is broken');
          return <p>Beta</p>;
        }`,
      'app/page.jsx': `'use client';
        import { useEffect } from 'react';
        export default function Page() {
          useEffect(() => { ${SHOW} }, []);
          return <><script dangerouslySetInnerHTML={{ __html: '${ENV}' }} /><h1>Shop</h1></>;
        }`,
    },
  },
};
