import { type BareStore, openBareStore } from './bare-store.ts';
import { type Contender, expose, workOf } from './contender.ts';
import { rowAt } from './rows.ts';

let store: BareStore;

// It is the floor for one write, so it puts into a store that is all but empty, and does nothing else.
const floor: Partial<Contender> = {
  open: async () => void (store = await openBareStore()),
  fetch: (id) => store.get(id),
  prepareUpdate(id, price) {
    const row = { ...rowAt(0), id, price };
    return () => store.put(id, row);
  },
};
const { open, update } = workOf(floor as Contender);
expose({ open, update });
