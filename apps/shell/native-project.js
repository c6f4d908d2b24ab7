// Makes the Android or iOS project if there is none, gives it what the plugins need, and copies the app's build into it.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const OLDEST_IOS = '15.5';

function edit(path, pattern, replace) {
  const text = readFileSync(path, 'utf8');
  if (!pattern.test(text)) throw new Error(`${path} is not as Capacitor 8 makes it: it has no ${pattern}.`);
  writeFileSync(path, text.replace(pattern, replace));
}

const permission = (name) => `    <uses-permission android:name="android.permission.${name}" />\n`;
const purpose = (key, words) => `\t<key>${key}UsageDescription</key>\n\t<string>${words}</string>\n`;

const PREPARE = {
  android() {
    const manifest = 'android/app/src/main/AndroidManifest.xml';
    edit(
      manifest,
      /<\/manifest>/,
      `${['ACCESS_COARSE_LOCATION', 'ACCESS_FINE_LOCATION'].map(permission).join('')}$&`,
    );
    // A backup on a second phone would bring along the series of the first one's document numbers.
    edit(manifest, /android:allowBackup="true"/, 'android:allowBackup="false"');
    // The barcode scanner needs Android 8.
    edit('android/variables.gradle', /minSdkVersion = \d+/, 'minSdkVersion = 26');
  },
  ios() {
    const purposes = [
      purpose('NSCamera', 'To scan the barcodes of products.'),
      ...['NSLocationWhenInUse', 'NSLocationAlwaysAndWhenInUse'].map((key) =>
        purpose(key, 'To note where a visit starts.'),
      ),
    ];
    edit('ios/App/App/Info.plist', /<\/dict>\s*<\/plist>/, `${purposes.join('')}$&`);
  },
};

/** It runs each time, so that a project that exists already gets it too. A higher target stays. */
function raiseIosTarget() {
  edit(
    'ios/App/App.xcodeproj/project.pbxproj',
    /(IPHONEOS_DEPLOYMENT_TARGET = )([\d.]+)/g,
    (whole, setting, version) =>
      parseFloat(version) < parseFloat(OLDEST_IOS) ? setting + OLDEST_IOS : whole,
  );
}

const [platform] = process.argv.slice(2);
if (!Object.hasOwn(PREPARE, platform)) throw new Error('Name the platform: android or ios.');
const cap = (command) => execSync(`npx cap ${command} ${platform}`, { stdio: 'inherit' });
if (!existsSync(platform)) {
  cap('add');
  PREPARE[platform]();
}
if (platform === 'ios') raiseIosTarget();
cap('sync');
