import { browserSecrets } from './browser-secrets.ts';
import { hasCameraScanner, scanWithCamera } from './camera.ts';
import {
  type Abilities,
  type Emit,
  POSITION_OPTIONS,
  positionOf,
  type Shared,
  type Shell,
} from './contracts.ts';

export const browserShell = {
  name: 'browser',
  // Cordova's event, which other hosts imitate. A browser's own Back arrives through its history.
  listen: (emit, signal) =>
    globalThis.document?.addEventListener('backbutton', () => emit('back'), { signal }),
} satisfies Shell;

/** What every page is told, in any shell. */
export function watchPage(emit: Emit, signal: AbortSignal): void {
  for (const type of ['online', 'offline'])
    globalThis.addEventListener?.(type, () => emit('network', type === 'online'), { signal });
  globalThis.document?.addEventListener(
    'visibilitychange',
    () => emit(document.hidden ? 'pause' : 'resume'),
    {
      signal,
    },
  );
}

export function browserAbilities(): Partial<Abilities> {
  return {
    ...browserSecrets,
    ...(hasCameraScanner() && { scan: scanWithCamera }),
    share,
    position: () =>
      new Promise<GeolocationPosition>((resolve, reject) =>
        navigator.geolocation.getCurrentPosition(resolve, reject, POSITION_OPTIONS),
      ).then(positionOf),
  };
}

/** A WebView ignores a download, unless its host handles it. A host may change the user agent. */
function isWebView(): boolean {
  const { userAgent } = navigator;
  const isAndroids = /; wv\)|Android.* Version\/[\d.]+ Chrome\//.test(userAgent);
  const isApples = /\b(iPhone|iPad)\b/.test(userAgent) && !userAgent.includes('Safari/');
  return isAndroids || isApples || isInNativeShell();
}

function isInNativeShell(): boolean {
  const page = globalThis as {
    Capacitor?: { isNativePlatform?(): boolean };
    cordova?: { platformId?: string };
    pedlarHost?: unknown;
  };
  const isCordova = ['android', 'ios'].includes(page.cordova?.platformId ?? '');
  return Boolean(page.Capacitor?.isNativePlatform?.() || isCordova || page.pedlarHost);
}

/** A browser with no share sheet saves the text as a file. */
async function share({ title, text }: Shared): Promise<void> {
  if (navigator.share)
    return navigator
      .share({ title, text })
      .catch((error: Error) => (error.name === 'AbortError' ? undefined : Promise.reject(error)));
  if (isWebView()) throw new Error('this WebView has no share sheet. Add a sharing plugin to the shell.');
  const href = `data:text/plain;charset=utf-8,${encodeURIComponent(text)}`;
  Object.assign(document.createElement('a'), { href, download: `${title}.txt` }).click();
}
