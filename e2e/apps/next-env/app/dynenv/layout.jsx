import { PublicEnvScript } from 'next-dynenv';

export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <PublicEnvScript />
      </head>
      <body>{children}</body>
    </html>
  );
}
