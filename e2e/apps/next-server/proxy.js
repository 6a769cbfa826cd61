import { NextResponse } from 'next/server';
import { flagsFor } from './flags.js';

export function proxy(request) {
  if (flagsFor(request).beta === '1') return NextResponse.next();
  return NextResponse.redirect(new URL('/waitlist', request.url));
}

export const config = { matcher: '/beta' };
