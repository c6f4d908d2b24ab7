import { BarcodeDetector, prepareZXingModule } from 'barcode-detector/ponyfill';
import ko from 'knockout';
import { openPlatform } from 'pedlar';
import { expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import readerUrl from 'zxing-wasm/reader/zxing_reader.wasm?url';
import { find, openHome, openScreens, shownView } from './screen.js';
import { failure } from './shop.js';

async function open(options) {
  const platform = await openPlatform(options);
  onTestFinished(() => platform.close());
  return platform;
}

/** A shell whose events the test sends. */
async function openShell(abilities = {}) {
  let emit;
  const platform = await open({ shell: { name: 'own', listen: (given) => (emit = given), ...abilities } });
  return { platform, emit };
}

test('secrets outlast the platform, and are not stored as they are', async () => {
  await (await open()).setSecret('token', 'süß 🔑');
  const platform = await open();
  expect([await platform.getSecret('token'), await platform.getSecret('other')]).toEqual([
    'süß 🔑',
    undefined,
  ]);
  const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const db = await answer(indexedDB.open('pedlar-secrets'));
  const { key, sealed } = await answer(db.transaction('secrets').objectStore('secrets').get('token'));
  db.close();
  expect([key.extractable, new TextDecoder().decode(sealed).includes('süß')]).toEqual([false, false]);
  await platform.removeSecret('token');
  expect(await platform.getSecret('token')).toBeUndefined();
});

test('misuse and a device that refuses give errors that name the cause', async () => {
  const { platform } = await openShell({ position: () => Promise.reject({ code: 3, message: 'Denied.' }) });
  await expect(platform.position()).rejects.toEqual(failure('DEVICE_UNAVAILABLE', 'Denied.'));
  await expect(platform.setSecret('key', { a: 1 })).rejects.toEqual(
    failure('INVALID_ARGUMENT', 'value of setSecret'),
  );
  const { platform: lending } = await openShell({ getSecret: async () => 'lent' });
  await expect(lending.setSecret('key', 'a')).rejects.toEqual(failure('DEVICE_UNAVAILABLE', 'no setSecret'));
  expect(() => platform.on('resumed', () => {})).toThrow('"resume"');
  for (const origin of ['*', 'null', 'https://*.example.com', 'https://example.com/app'])
    await expect(openPlatform({ hosts: [origin] })).rejects.toEqual(failure('INVALID_ARGUMENT', 'origin'));
});

test("a secret that Android's key store has dropped without a word is not called stored", async () => {
  const SecureStoragePlugin = { set: async () => ({ value: true }), get: async () => ({ value: 'old' }) };
  vi.stubGlobal('Capacitor', { isNativePlatform: () => true, Plugins: { SecureStoragePlugin } });
  onTestFinished(() => vi.unstubAllGlobals());
  await expect((await open()).setSecret('key', 'new')).rejects.toEqual(failure('DEVICE_UNAVAILABLE'));
});

test("a host's answer may have null for what it leaves out", async () => {
  const answer = ({ id, call }) => ({
    pedlar: 1,
    id,
    result: call === 'hello' ? ['scan'] : null,
    error: null,
  });
  vi.stubGlobal('pedlarHost', {
    postMessage: (text) => postMessage(JSON.stringify(answer(JSON.parse(text)))),
  });
  onTestFinished(() => vi.unstubAllGlobals());
  const platform = await open();
  expect(platform.name).toBe('bridge');
  expect(await platform.scan()).toBeUndefined();
});

test("each change is told once, and the shell's word on the network counts", async () => {
  const { platform, emit } = await openShell();
  const heard = [];
  for (const name of ['pause', 'resume', 'network']) platform.on(name, (value) => heard.push(value ?? name));
  const isOnline = ko.computed(() => platform.isOnline());
  for (const name of ['resume', 'pause', 'pause', 'resume']) emit(name);
  emit('network', false);
  dispatchEvent(new Event('online'));
  expect([heard, isOnline()]).toEqual([['pause', 'resume', false], false]);
});

test('Back goes back, and leaves the app only from Home', async () => {
  const exit = vi.fn();
  const { platform, emit } = await openShell({ exit });
  const { ui } = await openScreens({ steps: { One: { layout: '' } }, platform });
  await ui.launchTask('Task');
  emit('back');
  await expect.poll(shownView).toBe('Home');
  const answer = ui.confirm('Sure?');
  await expect.poll(() => find('dialog[open]')).not.toBeNull();
  emit('back');
  expect([await answer, exit.mock.calls.length]).toEqual([false, 0]);
  emit('back');
  expect(exit).toHaveBeenCalledOnce();
});

test.each([
  [5, ['4006381333931'], '12'],
  [120, [], '124006381333931'],
])('keys that come every %i ms give the barcodes %j', async (gap, barcodes, left) => {
  const { ma, model } = await openHome('<input id="t" data-bind="textInput: text">', function () {
    this.text = '12';
  });
  const heard = [];
  ma.platform.on('barcode', (code) => heard.push(code));
  // The events carry their own times, so the machine's speed plays no part.
  for (const [index, key] of [...'4006381333931', 'Enter'].entries()) {
    const event = new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true });
    find('#t').dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: 1000 + index * gap }));
    if (key !== 'Enter')
      $('#t')
        .val(model.text + key)[0]
        .dispatchEvent(new Event('input'));
  }
  expect([heard, model.text]).toEqual([barcodes, left]);
});

/** The bars of the EAN-13 4006381333931. */
const BARS =
  '10100011010100111010111101111010001001011001101010100001010000101000010111010010000101100110101';

/** Linux has no barcode detector and this machine no camera. ZXing reads the frames of a canvas in their place. */
function useCamera(showsBarcode) {
  prepareZXingModule({ overrides: { locateFile: () => readerUrl } });
  vi.stubGlobal('BarcodeDetector', BarcodeDetector);
  const canvas = Object.assign(document.createElement('canvas'), { width: 480, height: 240 });
  const context = canvas.getContext('2d');
  const timer = setInterval(() => {
    Object.assign(context, { fillStyle: 'white' }).fillRect(0, 0, 480, 240);
    context.fillStyle = 'black';
    for (const [index, bar] of [...(showsBarcode ? BARS : '')].entries())
      if (bar === '1') context.fillRect(50 + index * 4, 40, 4, 160);
  }, 50);
  const stream = canvas.captureStream();
  const camera = vi.spyOn(navigator.mediaDevices, 'getUserMedia').mockResolvedValue(stream);
  onTestFinished(() => (clearInterval(timer), camera.mockRestore(), vi.unstubAllGlobals()));
  return { camera, isOn: () => stream.getTracks().some(({ readyState }) => readyState === 'live') };
}

test('the camera reads a barcode, and is switched off again', async () => {
  const { isOn } = useCamera(true);
  const platform = await open();
  expect([platform.canScan, await platform.scan(), isOn(), find('dialog')]).toEqual([
    true,
    '4006381333931',
    false,
    null,
  ]);
});

test('a scan ends with Cancel, with Back, or with a camera that is refused', async () => {
  const { camera, isOn } = useCamera(false);
  const { platform, emit } = await openShell();
  const back = vi.fn();
  platform.on('back', back);
  for (const giveUp of [() => userEvent.click(find('dialog button')), () => emit('back')]) {
    const scanned = platform.scan();
    await giveUp();
    expect([await scanned, isOn(), back.mock.calls]).toEqual([undefined, false, []]);
  }
  camera.mockRejectedValue(new DOMException('Permission denied', 'NotAllowedError'));
  await expect(platform.scan()).rejects.toEqual(failure('DEVICE_UNAVAILABLE', 'Permission denied'));
  expect(find('dialog')).toBeNull();
});

test('with no share sheet, a browser saves a file and a WebView says that it cannot share', async () => {
  onTestFinished(() => (vi.restoreAllMocks(), vi.unstubAllGlobals()));
  const platform = await open();
  const click = vi.spyOn(HTMLAnchorElement.prototype, 'click').mockReturnValue();
  const shareIn = (userAgent) => {
    vi.stubGlobal('navigator', { userAgent });
    return platform.share({ title: 'Receipt', text: 'Paid' });
  };
  const unavailable = failure('DEVICE_UNAVAILABLE', 'plugin');
  await shareIn('Mozilla/5.0 (Android 14; Mobile; rv:130.0) Gecko/130.0 Firefox/130.0');
  await expect(shareIn('Mozilla/5.0 (Linux; Android 14; wv) Version/4.0 Chrome/130.0')).rejects.toEqual(
    unavailable,
  );
  vi.stubGlobal('cordova', { platformId: 'android' });
  await expect(shareIn('Field Sales')).rejects.toEqual(unavailable);
  expect(click).toHaveBeenCalledOnce();
});
