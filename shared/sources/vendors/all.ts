import * as amplitude from './amplitude.ts';
import * as configcat from './configcat.ts';
import * as devcycle from './devcycle.ts';
import * as featurevisor from './featurevisor.ts';
import * as firebase from './firebase.ts';
import * as flagsmith from './flagsmith.ts';
import * as flipt from './flipt.ts';
import * as growthbook from './growthbook.ts';
import * as launchdarkly from './launchdarkly.ts';
import * as ofrep from './ofrep.ts';
import * as optimizely from './optimizely.ts';
import * as posthog from './posthog.ts';
import * as reflag from './reflag.ts';
import * as split from './split.ts';
import * as statsig from './statsig.ts';
import * as unleash from './unleash.ts';
import type { Protocol, Vendor } from './vendor.ts';

/** For the hook. Taken from `VENDORS`, it would bring all of each vendor into the hook's bundle. */
export const PROTOCOLS: Protocol[] = [
  launchdarkly.protocol,
  posthog.protocol,
  growthbook.protocol,
  statsig.protocol,
  split.protocol,
  optimizely.protocol,
  configcat.protocol,
  amplitude.protocol,
  devcycle.protocol,
  firebase.protocol,
  ofrep.protocol,
  flipt.protocol,
  reflag.protocol,
  featurevisor.protocol,
  unleash.protocol,
  flagsmith.protocol,
];

export const VENDORS: Vendor[] = [
  launchdarkly.vendor,
  posthog.vendor,
  growthbook.vendor,
  statsig.vendor,
  split.vendor,
  optimizely.vendor,
  configcat.vendor,
  amplitude.vendor,
  devcycle.vendor,
  firebase.vendor,
  ofrep.vendor,
  flipt.vendor,
  reflag.vendor,
  featurevisor.vendor,
  unleash.vendor,
  flagsmith.vendor,
];
