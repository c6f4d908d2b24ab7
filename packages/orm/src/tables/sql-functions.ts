import { searchableText } from '@pedlar/schema';
import { fold, wordsOf } from './folding.ts';
import { nextKey } from './next-key.ts';
import { tokensOf } from './search-tokens.ts';

/**
 * The function that fills a search index, by the index's format. A tab with an older Pedlar lacks the newer function,
 * and so cannot save. SQLite's error shows the name, which is the only way to tell that tab's user what to do.
 */
export const TOKEN_FUNCTIONS = {
  1: 'pedlar_words',
  2: 'pedlar_words_2 (reload to update the app)',
} as const;

export type SearchFormat = keyof typeof TOKEN_FUNCTIONS;

/** The format of the search indexes that this version builds. */
export const SEARCH_FORMAT = 2;

/** What Pedlar's own indexes, triggers and queries call. */
export const SQL_FUNCTIONS = {
  pedlar_fold: fold,
  pedlar_next_key: { read: nextKey },
  pedlar_searchable: searchableText,
  [TOKEN_FUNCTIONS[1]]: (text: string): string => wordsOf(text).join(' '),
  [TOKEN_FUNCTIONS[2]]: tokensOf,
};
