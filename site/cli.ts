#!/usr/bin/env node
import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { loadInstallPage } from './install-page.ts';
import { serve } from './serve.ts';

const DEFAULT_PORT = 3524;
const DIST = import.meta.dirname;

const HELP = `Usage: flaglet [options]

Serves Flaglet's install page on this machine only.

  -p, --port <number>  the port; 0 takes any (default: ${DEFAULT_PORT}, or any if that is taken)
  -o, --out <folder>   write the page and overlay.js there for a team to host, and exit
  -v, --version        print the version
  -h, --help           print this help`;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', short: 'p' },
      out: { type: 'string', short: 'o' },
      version: { type: 'boolean', short: 'v' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) console.log(HELP);
  else if (values.version) console.log(FLAGLET_VERSION);
  else if (values.out !== undefined) await writePage(values.out);
  else await servePage(values.port);
}

async function writePage(out: string): Promise<void> {
  if (!out) throw Error('--out needs a folder.');
  const folder = resolve(out);
  await mkdir(folder, { recursive: true });
  for (const [name, body] of await loadInstallPage(DIST, 'team')) {
    await writeFile(join(folder, name), body);
  }
  console.log(`Wrote the install page to ${folder}`);
}

async function servePage(port: string | undefined): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw Error(`--port takes a number from 0 to 65535, not "${port}".`);
  }
  const files = await loadInstallPage(DIST, 'local');
  const url = await serve(files, Number(port ?? DEFAULT_PORT)).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error;
    if (port !== undefined) throw Error(`Port ${port} is in use. Choose another with --port.`);
    return serve(files, 0);
  });
  console.log(`Flaglet ${FLAGLET_VERSION}
  Install page       ${url}
  Chrome extension   ${join(DIST, 'chrome')}
  Firefox extension  ${join(DIST, 'firefox')}
Press Ctrl+C to stop.`);
}

main().catch((error: Error) => {
  console.error(`flaglet: ${error.message}\nSee flaglet --help.`);
  process.exitCode = 1;
});
