import type { Features } from '../../workspace/feature-types';
import type { FileSite } from '../../workspace/format';
import { completeAnnotation } from './annotation-completion';
import { annotationDefinition,annotationHover } from './annotation-lookup';
import { exampleLenses,exampleReferences } from './schema-usage';

const isPage = ({ workspace, path }: FileSite): boolean => workspace.isPage(path);

/** In a page, help with annotations; in a schema file, the way to its examples. */
export const features: Features<FileSite> = {
  hover: (site, offset) => (isPage(site) ? annotationHover(site, offset) : undefined),
  complete: (site, offset) => (isPage(site) ? completeAnnotation(site, offset) : undefined),
  definition: (site, offset) => (isPage(site) ? annotationDefinition(site, offset) : undefined),
  references: (site, offset) => (isPage(site) ? undefined : exampleReferences(site, offset)),
  lenses: (site) => (isPage(site) ? undefined : exampleLenses(site)),
};
