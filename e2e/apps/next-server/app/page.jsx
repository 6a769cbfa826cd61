import { Feature } from 'flaglet/react';
import { headers } from 'next/headers';
import { flagsFor } from '../flags.js';
import { Client } from './client.jsx';

export default async function Page() {
  const { beta } = flagsFor(await headers());
  return (
    <main>
      <p>{`server ${beta}`}</p>
      <Feature name="beta" fallback={<p>feature off</p>}>
        <p>feature on</p>
      </Feature>
      <Client />
    </main>
  );
}
