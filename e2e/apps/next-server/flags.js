import { withOverrides } from 'flaglet/server';

export const flagsFor = (request) =>
  withOverrides({ beta: process.env.FEATURE_BETA ?? '0', motto: 'Hello' }, request, {
    enabled: process.env.STAGING === '1',
  });
