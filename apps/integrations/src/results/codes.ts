import type { FindingsSummary, ProcedureType } from '@beatbox/contracts';

/** A code from LOINC or SNOMED CT, or one of our own where they have none that we could confirm. */
export interface Code {
  system: 'loinc' | 'snomed' | 'local';
  code: string;
  display: string;
}

export const loinc = (code: string, display: string): Code => ({ system: 'loinc', code, display });
export const local = (code: string, display: string): Code => ({ system: 'local', code, display });

export const STUDY_CODES: Record<ProcedureType, Code> = {
  holter: loinc('18754-2', 'Ambulatory cardiac rhythm monitor (Holter) study'),
  ecg: loinc('11524-6', 'EKG study'),
  abp: local('abp-study', 'Ambulatory blood pressure study'),
};

/** From HL7's table 0074, which both standards use: electrocardiac, or other. */
export const SERVICE_SECTIONS: Record<ProcedureType, 'EC' | 'OTH'> = { holter: 'EC', ecg: 'EC', abp: 'OTH' };

/** A signed ECG's statements. One in a person's own words has no code. */
export function statementsOf(findings: FindingsSummary | null): { coded?: Code; text: string }[] {
  const statements = findings?.type === 'ecg' ? (findings.statements ?? []) : [];
  return statements.map(({ code, text }) => ({
    coded: code ? { system: 'snomed', code, display: text } : undefined,
    text,
  }));
}

export function cartStatementsOf(findings: FindingsSummary | null): string[] {
  return findings?.type === 'ecg' ? (findings.cartStatements ?? []) : [];
}
