/** Frameworks that make their HTML outside Vite, where no Vite plugin can add a tag. */

export const FILE = 'flaglet-overlay.js';

interface Framework {
  title: string;
  /** Matches the name of one of the framework's Vite plugins. */
  plugin: RegExp;
  where: string;
  line(src: string): string;
  /** The framework may have no browser build, and serves the assets of its server build. */
  publishesServerAssets?: boolean;
  /** The framework serves only Vite's assets folder, under this URL path. */
  publishesOnlyAssets?: string;
}

const OUTSIDE_PRODUCTION = "import.meta.env.MODE !== 'production'";

const FRAMEWORKS: Framework[] = [
  {
    title: 'SvelteKit',
    plugin: /^vite-plugin-sveltekit/,
    where: 'src/hooks.server.js',
    line: (src) =>
      `export const handle = ({ event, resolve }) => resolve(event, { transformPageChunk: ({ html }) => ${OUTSIDE_PRODUCTION} ? html.replace('<head>', '<head><script src="${src}"></script>') : html });`,
  },
  {
    title: 'React Router',
    plugin: /^react-router$/,
    where: 'the <head> in app/root.tsx',
    line: (src) => `{${OUTSIDE_PRODUCTION} && <script src="${src}" />}`,
  },
  {
    title: 'Astro',
    plugin: /^astro:/,
    where: 'the <head> of your layout',
    line: (src) => `{${OUTSIDE_PRODUCTION} && <script is:inline src="${src}" />}`,
    publishesServerAssets: true,
  },
  {
    title: 'Nuxt',
    plugin: /^nuxt:/,
    where: 'nuxt.config.ts, under $development and under $env.staging',
    line: (src) => `app: { head: { script: [{ src: '${src}' }] } },`,
    publishesOnlyAssets: '/_nuxt/',
  },
];

export const frameworkOf = (config: {
  plugins: readonly { name: string }[];
}): Framework | undefined =>
  FRAMEWORKS.find(({ plugin }) => config.plugins.some(({ name }) => plugin.test(name)));

export function tagWarning(framework: Framework | undefined, base: string): string {
  const src = (framework?.publishesOnlyAssets ?? (base.startsWith('.') ? '/' : base)) + FILE;
  return `Flaglet: ${framework?.title ?? 'This app'} has no index.html, so the overlay's tag was not added. Add this line to ${framework?.where ?? 'the top of the <head>, outside production'}, and pass { tag: false } to flaglet():
  ${framework?.line(src) ?? `<script src="${src}"></script>`}`;
}
