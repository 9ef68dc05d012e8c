import {
  asyncApiDocument,
  ECG_NOT_ASSESSED,
  ECG_RANGES,
  ECG_STATEMENTS,
  HolterEventKind,
  openApiDocument,
  SHORT_HOLTER_NAMES,
  SUPPLIED_CAVEAT,
} from '@beatbox/contracts';
import openapiTS, { astToString } from 'openapi-typescript';
import { permissionsPage } from './permissions-page';
import { migrationManifest, processesManifest } from './deploy/kubernetes';

const json = (document: object | string): string => `${JSON.stringify(document, null, 2)}\n`;

async function clientTypes(): Promise<string> {
  const types = await openapiTS(json(openApiDocument()), { defaultNonNullable: false });
  return `// Written by \`npm run generate\`.\n${astToString(types)}`;
}

/** The console may not import the contracts, and must word these as the PDF does. */
function vocabulary(constants: Record<string, object | string>): string {
  const lines = Object.entries(constants).map(
    ([name, value]) => `export const ${name} = ${json(value).trim()} as const;\n`,
  );
  return `// Written by \`npm run generate\`.\n${lines.join('')}`;
}

/** The committed files that are written from the code, each with the function that gives its text. */
export const GENERATED_FILES: Record<string, () => string | Promise<string>> = {
  'apps/console/src/resting/vocabulary.generated.ts': () =>
    vocabulary({ ECG_STATEMENTS, ECG_NOT_ASSESSED, ECG_RANGES, SUPPLIED_CAVEAT }),
  'apps/console/src/room/vocabulary.generated.ts': () =>
    vocabulary({ EVENT_KINDS: HolterEventKind.options, SHORT_HOLTER_NAMES }),
  'deploy/kubernetes/migrate.yaml': migrationManifest,
  'deploy/kubernetes/processes.yaml': processesManifest,
  'docs/asyncapi.json': () => json(asyncApiDocument()),
  'docs/openapi.json': () => json(openApiDocument()),
  'docs/clinic/permissions.md': permissionsPage,
  'libs/client/src/api.generated.ts': clientTypes,
};
