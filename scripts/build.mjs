// Node 20 cannot run TypeScript, so Vite loads the build for it.
import { runnerImport } from 'vite';

const { module } = await runnerImport('./build/index.ts');
process.env.NODE_ENV = 'production';
await module.buildAll();
