import { execFile, spawn } from 'node:child_process';
import { promisify } from 'node:util';

export const run = promisify(execFile);

/** Starts a server, and waits for it to print `ready`. Gives its output so far and as it grows, its URL and a way to stop it. */
export function startServer(command, args, { ready, ...options }) {
  const child = spawn(command, args, { ...options, detached: true });
  let output = '';
  return new Promise((resolve, reject) => {
    child.on('exit', () => reject(Error(`${command} ended early:\n${output}`)));
    child.stderr.on('data', (data) => {
      output += data;
    });
    child.stdout.on('data', (data) => {
      output += data;
      if (!output.includes(ready)) return;
      const [url] = output.match(/http:\/\/[\w.]+:\d+/) ?? [];
      resolve({ output, printed: () => output, url, stop: () => process.kill(-child.pid) });
    });
  });
}
