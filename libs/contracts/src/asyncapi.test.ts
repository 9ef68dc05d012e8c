import { DiagnosticSeverity, Parser } from '@asyncapi/parser';
import { describe, expect, it } from '@jest/globals';
import { asyncApiDocument } from './asyncapi';

describe('the AsyncAPI document', () => {
  it("is accepted by AsyncAPI's own parser, with no warning", async () => {
    const { document, diagnostics } = await new Parser().parse(JSON.stringify(asyncApiDocument()));
    expect(diagnostics.filter(({ severity }) => severity <= DiagnosticSeverity.Warning)).toEqual([]);
    const payloads = document!.operations().map((operation) => operation.messages().all()[0].payload()!.required());
    expect(payloads).toEqual(Array(5).fill(expect.arrayContaining(['specversion', 'id', 'source', 'type', 'data'])));
  });
});
