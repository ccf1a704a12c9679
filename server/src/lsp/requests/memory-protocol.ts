/** The requests behind **Start Wiki Memory Plan**. Each is answered with its result or a `Refusal`. */

/** Takes `SuggestParams`, and gives `SuggestedPages`. */
export const SUGGEST_WIKI_PAGES_REQUEST = 'specimen/suggestWikiPages';
/** Takes `StartPlanParams`, writes the files, and gives `StartedPlan`. */
export const START_WIKI_PLAN_REQUEST = 'specimen/startWikiPlan';

export interface SuggestParams {
  /** The project folder's URI. */
  folder: string;
  wiki?: string;
}

export interface SuggestedPages {
  index: string;
  log: string;
}

export interface StartPlanParams extends SuggestParams, Partial<SuggestedPages> {
  steward: string;
}

export interface StartedPlan {
  /** The plan's URI. */
  plan: string;
  /** Relative to the project. */
  created: string[];
}

export interface Refusal {
  refused: string;
}
