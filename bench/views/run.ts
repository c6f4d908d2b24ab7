import { setStage } from '../stage.ts';
import { benchForms } from './forms.ts';
import { benchLists } from './lists.ts';

const PARTS = { lists: benchLists, forms: benchForms };

export async function benchViews(only: readonly string[] | undefined): Promise<void> {
  const stage = await setStage('bench/views/pages');
  try {
    for (const [name, bench] of Object.entries(PARTS)) if (only?.includes(name) ?? true) await bench(stage);
  } finally {
    await stage.close();
  }
}
