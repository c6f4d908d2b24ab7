import { median, timed, times } from '../measure.ts';
import { figure, printTable, type Target } from '../report.ts';
import { Device } from './device.ts';
import { FLEET_MODULE, MODULE } from './module.ts';
import { addItems, addOrders, type Office, untilRouted, withOffice } from './office.ts';
import { cpuMeter } from './usage.ts';

const SAMPLES = 41;
const OWN_ROWS = [
  ['by column', "insert into orders values ('Own', 0)"],
  ['by follows', "insert into visits values ('Own', 0)"],
  ['by assignment', "insert into jobs values ('Own', 0)"],
] as const;

/** Each sample is a device of the same rep, whose cursor is from before the others' changes or from after them. */
export function behindOthers(postgres: string): Promise<Target[]> {
  const work = async (office: Office): Promise<Target[]> => {
    const { pool } = office;
    const fleet = async (): Promise<Device[][]> => {
      const groups = OWN_ROWS.map(() => times(SAMPLES, () => new Device(office, 0)));
      for (const device of groups.flat()) await device.provision();
      return groups;
    };
    await pool.query(
      'insert into customers select n, n from generate_series(0, 999) n; insert into assignments select id, rep from customers',
    );
    const early = await fleet();
    const routing = await timed(async () => {
      for (let part = 0; part < 200; part++)
        await pool.query(
          `insert into ${['orders', 'visits', 'jobs'][part % 3]} select '${part} ' || n, 1 + n % 999 from generate_series(1, 1000) n`,
        );
      await untilRouted(office);
    });
    const late = await fleet();

    const rows: [string, number, number][] = [];
    for (const [index, [kind, insert]] of OWN_ROWS.entries()) {
      await pool.query(`delete from orders where id = 'Own'; delete from visits where id = 'Own'; ${insert}`);
      await untilRouted(office);
      const samples: [number[], number[]] = [[], []];
      for (let at = 0; at < SAMPLES; at++) {
        for (const [side, device] of [late[index]![at]!, early[index]![at]!].entries()) {
          samples[side]!.push((await timed(() => device.exchange())).ms);
          if (device.received.join() !== 'Own') throw new Error(`${device.received.length} rows came down.`);
        }
      }
      rows.push([kind, median(samples[0]), median(samples[1])]);
    }
    printTable(
      `Fetching one's own row, in ms. Writing and routing the others took ${figure(routing.ms)} ms`,
      ['Scope', 'Behind none', 'Behind 200,000'],
      rows.map(([kind, ...medians]) => [kind, ...medians.map(figure)]),
    );
    return rows.map(([kind, none, many]) => ({
      what: `Own row, ${kind}: behind 200,000 changes ÷ none`,
      value: many / none,
      atMost: 2,
    }));
  };
  return withOffice(postgres, 1, work, FLEET_MODULE);
}

const CATALOGUE_ROWS = 20_000;

/** The first device's file is built from nothing. */
export function sharedCatalogue(postgres: string): Promise<Target[]> {
  return withOffice(postgres, 1000, async (office) => {
    await addOrders(office, 100_000);
    await Promise.all(times(2, (rep) => new Device(office, rep).fetchFile()));
    await addItems(office, CATALOGUE_ROWS);
    await untilRouted(office);
    const cpuMs = await cpuMeter(office);
    const measure = async (count: number): Promise<[ms: number, cpuMsEach: number]> => {
      const before = cpuMs();
      const { ms } = await timed(() =>
        Promise.all(times(count, (rep) => new Device(office, rep).fetchFile())),
      );
      return [ms, (cpuMs() - before) / count];
    };
    const [first, all] = [await measure(1), await measure(1000)];
    printTable(
      `First syncs of ${figure(CATALOGUE_ROWS)} common rows and 100 of one's own, in ms`,
      ['Devices', 'Until all have theirs', 'CPU for each'],
      [[1, ...first].map(figure), [1000, ...all].map(figure)],
    );
    return [
      { what: 'CPU for a first sync: one of 1,000 ÷ the first', value: all[1] / first[1], atMost: 0.25 },
    ];
  });
}

const [item, ...others] = MODULE.objects;
const GROWN = {
  ...MODULE,
  version: 2,
  objects: [
    { ...item!, members: [...item!.members, { name: 'offer', type: 'Integer' }] },
    ...others,
    { name: 'Notice', table: 'notices', members: [{ name: 'id', type: 'Integer', key: true }], sync: {} },
  ],
};

export function afterUpgrade(postgres: string): Promise<Target[]> {
  return withOffice(postgres, 1, async (office) => {
    await addItems(office, CATALOGUE_ROWS);
    const device = new Device(office, 0);
    await device.provision();
    const everything = device.bytes;
    await office.restart(GROWN);
    await office.pool.query('insert into notices select generate_series(1, 100)');
    device.upgradeTo(2);
    await device.exchange();
    printTable(
      'After an upgrade that adds a member, and an object of 100 rows',
      ['Rows', 'Bytes', 'Bytes of a first sync'],
      [[device.received.length, device.bytes, everything].map(figure)],
    );
    return [{ what: 'Rows after that upgrade ÷ new rows', value: device.received.length / 100, atMost: 1 }];
  });
}
