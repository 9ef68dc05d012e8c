import {
  type Download,
  downloadReport,
  getReportPage,
  type Input,
  lookUpSignedPdf,
  type ReportPage,
  type StoredFile,
} from '@beatbox/contracts';
import { Call, conflict, Handle, ProceduresClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { Pdfs, signedPdf } from './pdfs';

/** The procedures service decides, on its own rows, whether the caller can see the procedure at all. */
@Controller()
export class ReportsController {
  constructor(
    private readonly pdfs: Pdfs,
    private readonly procedures: ProceduresClient,
  ) {}

  @Handle(getReportPage)
  async page({ params, query }: Input<typeof getReportPage>, call: Call): Promise<ReportPage> {
    const { procedure, content, signatures } = await this.procedures.readReport(call, {
      params,
      version: query.version,
    });
    call.require(`view-reporting-${content.type}:reportpage`, content);
    const { patient, details, lab, findings, conclusion, signature, recording } = content;
    return {
      ...procedure,
      ...details,
      device: procedure.device,
      patient,
      lab,
      findings,
      conclusion,
      editors: content.editors,
      notices: query.version === undefined ? procedure.notices : content.notices,
      hasWaveform: Boolean(recording?.files.length),
      preliminary: !signature,
      signature,
      signatures,
    };
  }

  @Handle(downloadReport)
  async download({ params, query }: Input<typeof downloadReport>, call: Call): Promise<Download> {
    const { procedure, content } = await this.procedures.readReport(call, { params, version: query.version });
    call.require('download-report:procedure', content);
    if (!content.findings)
      throw conflict(
        'no-report-yet',
        `There is no report yet. The procedure is ${procedure.status}.`,
        procedure.status,
      );
    const why = query.version === undefined && procedure.statusReason;
    return {
      ...(await (why ? this.pdfs.marked(content, why) : this.pdfs.of(call, content))),
      contentType: 'application/pdf',
    };
  }

  @Handle(lookUpSignedPdf)
  async signed({ withdrawal, ...report }: Input<typeof lookUpSignedPdf>, call: Call): Promise<StoredFile> {
    if (withdrawal) return this.pdfs.marked(await this.procedures.lookUpSignedReport(call, report), withdrawal);
    return (
      (await signedPdf(call, report.procedureId, report.version)) ??
      this.pdfs.of(call, await this.procedures.lookUpSignedReport(call, report))
    );
  }
}
