// A user's program. It must compile and run against every later release.
import 'flaglet/early';
import { NOOP_PROVIDER, type Provider } from '@openfeature/web-sdk';
import { wrapProvider } from 'flaglet/openfeature';
import { expectOverrides, readFlags, setOverrides } from 'flaglet/playwright';
import * as forPreact from 'flaglet/preact';
import type { FlagDefinition } from 'flaglet/react';
import { defineFlags, Feature, FlagsProvider, useFlag, useFlags } from 'flaglet/react';
import { withOverrides } from 'flaglet/server';
import { flaglet } from 'flaglet/vite';

interface Chosen {
  promo: boolean;
}

flaglet({ modes: ['staging'] }).name satisfies string;
({ name: 'promo', active: true }) satisfies FlagDefinition;

import type { BrowserContext, Page } from 'playwright-core';

const shop = defineFlags([
  { name: 'promo', description: 'Top strip', active: true },
  { name: 'chat' },
]);
const flags: { beta: boolean } = withOverrides({ beta: false }, new Headers(), { enabled: true });

export const provider: Provider = wrapProvider(NOOP_PROVIDER);

export function App() {
  const isOn: boolean = shop.useFlag('chat');
  const value = useFlag('a');
  return (
    <FlagsProvider flags={flags}>
      <Feature name={['a', 'b']} strict fallback={<p>Off</p>}>
        {isOn && String(value)}
      </Feature>
      <shop.Feature name="promo">On</shop.Feature>
      {/* @ts-expect-error: not a declared name */}
      <shop.Feature name="prmo" />
    </FlagsProvider>
  );
}

interface ShopFlags {
  beta: boolean;
  cart: { promo: boolean };
}

export function Shapes({ typed }: { typed: ShopFlags }) {
  const isOn: boolean = shop.useFlags().chat;
  const count = Object.keys(useFlags()).length;
  return (
    <FlagsProvider flags={typed}>
      <FlagsProvider flags={['a', 'b']}>
        <Feature name="a">{(isShown) => <p hidden={!isShown || !isOn}>{count}</p>}</Feature>
      </FlagsProvider>
    </FlagsProvider>
  );
}

export async function prepare(page: Page, context: BrowserContext) {
  await setOverrides(page, [{ source: 'window:__ENV', path: ['PROMO'], value: 'true' }]);
  await setOverrides(context, 'flaglet-overrides.json');
  await setOverrides(page, { promo: true } as Chosen, { in: 'vendor:launchdarkly' });
  await expectOverrides(page, { timeout: 1000 });
  (await readFlags(page))[0]?.places satisfies string[] | undefined;
}

export async function confine(page: Page, baseURL: string | undefined) {
  await setOverrides(page, [], { origin: baseURL });
  await setOverrides(page, [], { origin: ['https://shop.test', new URL('https://pay.test')] });
}

console.log(Object.keys(forPreact).join());
