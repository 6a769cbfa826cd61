import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Plugin } from 'vite';

const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';

/** The packages whose code is in built files. */
const BUNDLED = ['preact', 'webextension-polyfill'];

interface Notice {
  summary: string;
  sourceUrl: string;
  licenceText: string;
}

function readNotice(name: string): Notice {
  const read = (file: string): string => readFileSync(`node_modules/${name}/${file}`, 'utf8');
  const { version, author, license, repository } = JSON.parse(read('package.json'));
  const licenceText = read('LICENSE').trim();
  // The MPL's text names no holder.
  const holder = licenceText.match(/^Copyright .+/m)?.[0] ?? `by ${author}`;
  return {
    summary: `${name} ${version}, ${holder}, ${license} licence`,
    sourceUrl: repository.url.replace(/^git\+/, ''),
    licenceText,
  };
}

/** Writes the licences in full, beside the files whose comments point to them. */
export async function writeNotices(folder: string): Promise<void> {
  const sections = BUNDLED.map(readNotice).map(
    ({ summary, sourceUrl, licenceText }) => `${summary}\nSource: ${sourceUrl}\n\n${licenceText}`,
  );
  const heading =
    "Flaglet's built files include code from these packages, under their own licences.";
  const rule = `\n\n${'='.repeat(80)}\n\n`;
  await writeFile(`${folder}/${NOTICES_FILE}`, `${[heading, ...sections].join(rule)}\n`);
}

/** Heads each script with a comment for every package that has code in it. */
export function noticeComments(): Plugin {
  return {
    name: 'notice-comments',
    outputOptions: (options) => ({
      ...options,
      postBanner: ({ moduleIds }) => packagesOf(moduleIds).map(commentFor).join('\n'),
    }),
  };
}

export const noticesIn = (script: string): string[] => script.match(/^\/\*! Includes .+/gm) ?? [];

function packagesOf(moduleIds: string[]): string[] {
  const packageInPath = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/;
  return [...new Set(moduleIds.flatMap((id) => id.match(packageInPath)?.[1] ?? []))];
}

function commentFor(name: string): string {
  if (!BUNDLED.includes(name)) {
    throw Error(
      `${name} is bundled with no licence notice. Add it to BUNDLED in build/notices.ts.`,
    );
  }
  return `/*! Includes ${readNotice(name).summary}. See Flaglet's ${NOTICES_FILE}. */`;
}
