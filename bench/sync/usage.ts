// What processes use, as Linux tells it. Elsewhere the figures are NaN.
import { readFileSync } from 'node:fs';
import type { Office } from './office.ts';

const MS_PER_TICK = 10;

function read(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** Of a process and all that it has started, but for one. */
function cpuMsOf(pid: number, except: number): number {
  if (pid === except) return 0;
  const ticks = read(pid, 'stat').split(') ')[1]?.split(' ').slice(11, 15) ?? [];
  const children = read(pid, `task/${pid}/children`).split(' ').filter(Boolean);
  const own = ticks.reduce((sum, count) => sum + Number(count) * MS_PER_TICK, 0);
  return children.reduce((sum, child) => sum + cpuMsOf(Number(child), except), own);
}

/** Returns a function that gives the CPU time of the server and of PostgreSQL so far, without that of the backend `except`. */
export async function cpuMeter(office: Office, except = 0): Promise<() => number> {
  const { rows } = await office.pool.query<{ pid: string }>(
    "select split_part(pg_read_file('postmaster.pid'), E'\\n', 1) pid",
  );
  return () => cpuMsOf(office.pid, except) + cpuMsOf(Number(rows[0]!.pid), except) || NaN;
}

export const residentBytesOf = (pid: number): number =>
  Number(/VmRSS:\s*(\d+)/.exec(read(pid, 'status'))?.[1]) * 1024;
