// Angular's real HttpClient, over each of its backends, as the global `app`.
import '@angular/compiler';
import { HttpClient, provideHttpClient, withFetch } from '@angular/common/http';
import { provideZonelessChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { firstValueFrom } from 'rxjs';

export async function get(backend, url, responseType) {
  const http = backend === 'fetch' ? provideHttpClient(withFetch()) : provideHttpClient();
  const { injector } = await createApplication({
    providers: [http, provideZonelessChangeDetection()],
  });
  const body = await firstValueFrom(injector.get(HttpClient).get(url, { responseType }));
  return responseType === 'json' ? body : JSON.parse(await new Blob([body]).text());
}
