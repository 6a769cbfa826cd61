import { FlagsProvider } from 'flaglet/react';
import { headers } from 'next/headers';
import { flagsFor } from '../flags.js';

export default async function Layout({ children }) {
  const request = await headers();
  return (
    <html lang="en">
      <head>
        {request.get('x-overlay') && <script src="/overlay.js" />}
        <link rel="icon" href="data:," />
      </head>
      <body>
        <FlagsProvider flags={flagsFor(request)}>{children}</FlagsProvider>
      </body>
    </html>
  );
}
