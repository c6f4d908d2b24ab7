import { removableIf, roleRules } from './authorization.ts';
import { valueRules } from './value-rules.ts';

export const commonRules = Object.freeze({ ...valueRules, ...roleRules, removableIf });
