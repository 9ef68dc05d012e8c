import { type Answer, type Download, downloadRawData, type Input, listReplacedRecordings } from '@beatbox/contracts';
import { type Call, Handle, notFound, readCursor, toPage } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { permissionsToAct } from '../lifecycle/rules';
import { admit, findProcedure } from '../procedure/find';
import type { Procedure } from '../procedure/procedure.entity';
import type { Recording } from './recording.entity';
import { readRecording } from './recordings';
import { replacedRecordings } from './replaced';

@Controller()
export class RawDataController {
  @Handle(downloadRawData)
  async download({ params }: Input<typeof downloadRawData>, call: Call): Promise<Download> {
    const procedure = await findForRawData(call, params.id);
    const fileIn = (recording: Recording | null): Recording['rawFiles'] =>
      recording?.rawFiles.filter(({ id }) => id === params.fileId) ?? [];
    const file =
      fileIn(await readRecording(call, procedure)).at(0) ??
      (await replacedRecordings(call, procedure)).flatMap(fileIn).at(0);
    if (file) return { ...file, contentType: 'application/octet-stream' };
    admit(call, procedure, 'download-raw-data');
    throw notFound('file');
  }

  @Handle(listReplacedRecordings)
  async replaced(
    { params, query }: Input<typeof listReplacedRecordings>,
    call: Call,
  ): Promise<Answer<typeof listReplacedRecordings>> {
    const all = await replacedRecordings(call, await findForRawData(call, params.id));
    const skipped = readCursor(query.cursor, z.int32().min(0)) ?? 0;
    const rest = all.map(({ id, summary }, index) => ({ ...summary, id, place: index + 1 })).slice(skipped);
    return toPage(rest, query.limit, ({ place }) => place);
  }
}

/** A procedure with no recording now may still have had one. */
async function findForRawData(call: Call, id: string): Promise<Procedure> {
  const procedure = await findProcedure(call, id);
  for (const permission of permissionsToAct('download-raw-data', procedure.type)) call.require(permission, procedure);
  return procedure;
}
