import { launchDarkly } from './launchdarkly.ts';
import { statsig } from './statsig.ts';
import { unleash } from './unleash.ts';
import type { Vendor } from './vendor.ts';

export const VENDORS: Vendor[] = [launchDarkly, statsig, unleash];
