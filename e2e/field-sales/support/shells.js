// The shells' own JavaScript, with their native sides played by `window.native`.
import { readFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/paths.ts';

const read = (path) => readFileSync(fromRoot(path), 'utf8');

/** The state of the device. Its key chain outlasts a reload. */
function nativeDevice() {
  window.native = {
    calls: [],
    barcode: undefined,
    keyChain: JSON.parse(sessionStorage.keyChain ?? '{}'),
    keep: () => (sessionStorage.keyChain = JSON.stringify(native.keyChain)),
  };
}

function capacitorAndroid() {
  const listeners = {};
  const answer = ({ callbackId, pluginId, methodName }, result) =>
    setTimeout(() =>
      androidBridge.onmessage({ data: JSON.stringify({ callbackId, pluginId, methodName, ...result }) }),
    );
  const emit = (name, data) => answer(listeners[name], { success: true, save: true, data });
  const fail = (message) => {
    throw new Error(message);
  };
  const { keyChain } = native;
  window.nativePlugins = {
    App: { minimizeApp: () => void native.calls.push('exit') },
    Network: { getStatus: () => ({ connected: true, connectionType: 'wifi' }) },
    Geolocation: { getCurrentPosition: () => ({ coords: { latitude: 51.5, longitude: 7.25, accuracy: 9 } }) },
    Share: { share: ({ title }) => (native.calls.push(`share ${title}`), fail('Share canceled')) },
    CapacitorBarcodeScanner: {
      scanBarcode: () =>
        native.barcode
          ? { ScanResult: native.barcode }
          : fail('Couldn’t scan because the process was cancelled.'),
    },
    SecureStoragePlugin: {
      keys: () => ({ value: Object.keys(keyChain) }),
      get: ({ key }) => ({ value: keyChain[key] ?? fail('Item with given key does not exist') }),
      set: ({ key, value }) => ((keyChain[key] = value), native.keep(), { value: true }),
      remove: ({ key }) => (delete keyChain[key], native.keep(), { value: true }),
    },
  };
  window.androidBridge = {
    postMessage(text) {
      const call = JSON.parse(text);
      if (call.methodName === 'addListener') return void (listeners[call.options.eventName] = call);
      if (call.methodName === 'removeListener' || !call.pluginId) return;
      try {
        answer(call, { success: true, data: nativePlugins[call.pluginId][call.methodName](call.options) });
      } catch ({ message }) {
        answer(call, { success: false, error: { message } });
      }
    },
  };
  window.Capacitor = { DEBUG: false, isLoggingEnabled: false, Plugins: {} };
  // Android tells of Back in both ways.
  native.back = () => (
    emit('backButton', { canGoBack: true }),
    Capacitor.triggerEvent('backbutton', 'document')
  );
  native.setOnline = (connected) => emit('networkStatusChange', { connected });
}

/** As Capacitor's JSExport class writes them. */
function capacitorPlugins() {
  for (const [id, methods] of Object.entries(nativePlugins)) {
    const plugin = (Capacitor.Plugins[id] = {
      addListener: (name, callback) => Capacitor.addListener(id, name, callback),
    });
    for (const name of Object.keys(methods))
      plugin[name] = (options) => Capacitor.nativePromise(id, name, options);
  }
}

function cordovaAndroid() {
  const channels = {};
  const answer = (id, isSuccess, result) =>
    setTimeout(() => cordova.callbackFromNative(id, isSuccess, isSuccess ? 1 : 9, [result], true));
  const { keyChain } = native;
  const actions = {
    'CoreAndroid.exitApp': () => native.calls.push('exit'),
    'NetworkStatus.getConnectionInfo': () => 'wifi',
    'SocialSharing.shareWithOptions': ({ subject }) => (
      native.calls.push(`share ${subject}`),
      { completed: false }
    ),
    'BarcodeScanner.scan': () => ({ text: native.barcode ?? '', cancelled: !native.barcode }),
    'SecureStorage.init': () => 1,
    'SecureStorage.keys': () => Object.keys(keyChain),
    'SecureStorage.get': (_service, key) => keyChain[key],
    'SecureStorage.set': (_service, key, value) => ((keyChain[key] = value), native.keep(), key),
    'SecureStorage.remove': (_service, key) => (delete keyChain[key], native.keep(), key),
  };
  window.prompt = () => '1';
  window._cordovaNative = {
    setNativeToJsBridgeMode() {},
    retrieveJsMessages: () => '',
    exec(_secret, service, action, id, args) {
      const name = `${service}.${action}`;
      channels[name] = id;
      if (actions[name]) answer(id, true, actions[name](...JSON.parse(args)));
      return '';
    },
  };
  native.back = () => answer(channels['CoreAndroid.messageChannel'], true, { action: 'backbutton' });
  native.setOnline = (isOnline) =>
    answer(channels['NetworkStatus.getConnectionInfo'], true, isOnline ? 'wifi' : 'none');
}

const CORDOVA_MODULES = [
  ['cordova-plugin-network-information', 'network', 'network.js', 'navigator.connection'],
  ['cordova-plugin-network-information', 'Connection', 'Connection.js', 'Connection'],
  ['cordova-plugin-secure-storage-echo', 'SecureStorage', 'securestorage.js', 'SecureStorage'],
  ['cordova-plugin-x-socialsharing', 'SocialSharing', 'SocialSharing.js', 'window.plugins.socialsharing'],
  [
    '@red-mobile/cordova-plugin-barcodescanner',
    'BarcodeScanner',
    'barcodescanner.js',
    'cordova.plugins.barcodeScanner',
  ],
];

/** As `cordova prepare` writes them. */
function cordovaPlugins() {
  const define = (id, source) =>
    `cordova.define('${id}', function (require, exports, module) {\n${source}\n});`;
  const list = CORDOVA_MODULES.map(([plugin, name, , target]) => ({
    id: `${plugin}.${name}`,
    clobbers: [target],
  }));
  return [
    ...CORDOVA_MODULES.map(([plugin, name, file]) =>
      define(`${plugin}.${name}`, read(`node_modules/${plugin}/www/${file}`)),
    ),
    define('cordova/plugin_list', `module.exports = ${JSON.stringify(list)}; module.exports.metadata = {};`),
  ].join('\n');
}

const called = (work) => `(${work})();`;

export const SHELLS = {
  capacitor: [
    called(nativeDevice),
    called(capacitorAndroid),
    read('apps/shell/node_modules/@capacitor/android/capacitor/src/main/assets/native-bridge.js'),
    called(capacitorPlugins),
  ].join('\n'),
  cordova: [
    called(nativeDevice),
    called(cordovaAndroid),
    read('node_modules/cordova-android/templates/project/assets/www/cordova.js'),
    cordovaPlugins(),
  ].join('\n'),
};
