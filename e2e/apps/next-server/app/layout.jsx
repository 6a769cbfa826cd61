import { FlagsProvider } from 'flaglet/react';
import { headers } from 'next/headers';
import { flagsFor } from '../flags.js';

export default async function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <FlagsProvider flags={flagsFor(await headers())}>{children}</FlagsProvider>
      </body>
    </html>
  );
}
