// Node 20 cannot run TypeScript, so Vite loads the server for it.
import { runnerImport } from 'vite';

const { module } = await runnerImport('./build/dev-server.ts');
await module.serveSamples();
