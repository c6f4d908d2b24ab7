import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

/** The process's own figures are collected once, however many servers it makes. */
let processRegistry: Registry | undefined;

export class Metrics {
  private readonly registry = new Registry();
  private readonly registers = [this.registry];
  readonly requests = new Histogram({
    name: 'pedlar_request_seconds',
    help: 'How long requests took',
    labelNames: ['route', 'status'],
    registers: this.registers,
  });
  readonly uploads = new Counter({
    name: 'pedlar_uploads_total',
    help: 'Transactions from devices',
    labelNames: ['outcome'],
    registers: this.registers,
  });
  readonly downloadedRows = new Counter({
    name: 'pedlar_downloaded_rows_total',
    help: 'Rows and deletions sent in increments',
    registers: this.registers,
  });
  readonly reads = new Counter({
    name: 'pedlar_sync_reads_total',
    help: 'Transactions that read downloads or first syncs',
    labelNames: ['at'],
    registers: this.registers,
  });
  readonly listeners = new Gauge({
    name: 'pedlar_listening_devices',
    help: 'Devices that wait for news',
    registers: this.registers,
  });

  text(): Promise<string> {
    if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) });
    return Registry.merge([this.registry, processRegistry]).metrics();
  }
}
