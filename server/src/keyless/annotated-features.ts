import type { Features } from '../features/types';
import type { FileSite, JsonSite } from '../formats/format';
import { touches, type Span } from '../text/span';
import { jsonSites } from '../workspace/sites';
import { features as inMessage } from './features';

/** An annotated fence belongs to the UCP format, so a message in one gets its own features by way of the page. */
export const features: Features<FileSite> = {
  hover: (file, offset) => annotated(file, cursor(offset)).map((site) => inMessage.hover(site, offset))[0],
  complete: (file, offset) =>
    annotated(file, cursor(offset)).flatMap((site) =>
      site.root.kind === 'array' ? (inMessage.complete(site, offset) ?? []) : [],
    ),
  actions: (file, span, diagnostics) =>
    annotated(file, span).flatMap((site) => inMessage.actions(site, span, diagnostics)),
  lenses: (file) => annotated(file).flatMap((site) => inMessage.lenses(site) ?? []),
  hints: (file) => annotated(file).flatMap((site) => inMessage.hints(site) ?? []),
};

function annotated(file: FileSite, span?: Span): JsonSite[] {
  return jsonSites(file).filter(({ fence }) => fence?.annotations.length && (!span || touches(fence, span)));
}

function cursor(offset: number): Span {
  return { start: offset, end: offset };
}
