// What each reader follows, what it ignores, and which other programs read the same. The comparisons used Debian's
// packages and are not part of the suite. Every reader is also fuzzed: FUZZ_ROUNDS=10000 runs fuzz.test.ts for longer.
//
// WFDB     Follows header(5) and signal(5) of the WFDB Applications Guide, and the WFDB library for joining segments,
//          whose signals are matched by description. Format 8 holds differences, so a window is read from the file's
//          start. FLAC is exact on 90 files from `flac`.
// EDF, BDF Follows the EDF and EDF+ specifications (Kemp and Olivan), BioSemi's header table and van Beelen's BDF+.
//          BioSig, EDFlib and EDFbrowser give the same samples, and EDFbrowser the same runs of a +D file.
// ISHNE    Follows EDFbrowser, ishneholterlib and Erasmus MC's ECG Toolkit, not Badilini's paper. Ignores lead quality
//          and the pacemaker code. EDFbrowser agrees to 0.003%; BioSig's experimental reader gives other samples.
// DICOM    Follows PS3.3 C.10.9, PS3.5 8.3, CID 3227 and CID 3689. A change of channel status is not placed in time,
//          and skew counts in whole samples. pydicom gives the same samples.
// aECG     Follows HL7's 2003-12 schema (PORT_MT020001) and LIRYC's hl7v3-aecg, not the implementation guide. Ignores
//          control variables, a time list's `period` and `denominator`, and one lead's measurements. A person's
//          measurements count only where the cart gives none. Mindray's ids are read where the standard's are empty.
// MUSE     Follows restecg.dtd, I2.dtd, BRAVEHEART, ECGDataKit and the ECG Toolkit, not GE's guide. Ignores LeadOff, and
//          FirstSampleBaseline and LeadOffsetFirstSample, on which open readers disagree.
// Philips  Follows sierra-ecg-tools for XLI. Within 20 µV of Philips's own aECG of one ECG. The calibration pulse that
//          ends an 11-second strip is kept, as it is there.
// Others   GE CardioSoft and Schiller XML follow one export each, whose statements are empty. A watch's CSV follows
//          public descriptions of Apple's export.
// SCP-ECG  Follows sections 0 to 8 and 11 as PixelMed, BioSig and the ECG Toolkit read them, not EN 1064. Ignores the time zone
//          and character set. A file with no SCPECG mark is read only if no other recording is sent. PixelMed agrees,
//          but adds the reference beat one sample earlier than we, BioSig and the ECG Toolkit do.
//
// Checked only on files that the tests write: multi-segment WFDB, 8-bit DICOM, DICOM channel status, leads in pieces,
// Mindray's aECG, and SCP-ECG's switching between tables and versions before 1.3.
export * from './inspect';
export { openRecording } from './open';
export * from './wfdb/annotations';
