import type { SchemaFile } from '../../schema/load/schema-file';
import type { Features } from '../../workspace/feature-types';
import type { FileSite } from '../../workspace/format';
import { completeAnnotation } from './annotation-completion';
import { annotationDefinition, annotationHover } from './annotation-lookup';
import { pageActions } from './page-actions';
import { referenceDefinition, referenceLinks } from './reference-links';
import { exampleLenses } from './schema-usage';

const isPage = ({ workspace, path }: FileSite): boolean => workspace.isPage(path);

/** An API document is its own format's. */
function schemaFileOf(site: FileSite): SchemaFile | undefined {
  const file = isPage(site) ? undefined : site.project?.schemas?.file(site.path);
  return file?.apiKind ? undefined : file;
}

/** In a page, help with annotations; in a schema file, the way to its examples and along its references. */
export const features: Features<FileSite> = {
  hover: (site, offset) => (isPage(site) ? annotationHover(site, offset) : undefined),
  complete: (site, offset) => (isPage(site) ? completeAnnotation(site, offset) : undefined),
  definition: (site, offset) =>
    isPage(site) ? annotationDefinition(site, offset) : referenceDefinition(schemaFileOf(site), offset),
  links: (site) => referenceLinks(schemaFileOf(site)),
  schemaFiles: (site) => [schemaFileOf(site) ?? []].flat(),
  actions: (site, span, diagnostics) => (isPage(site) ? pageActions(site, span, diagnostics) : undefined),
  lenses: (site) => (isPage(site) ? undefined : exampleLenses(site)),
};
