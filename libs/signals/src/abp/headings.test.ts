import { describe, expect, it } from '@jest/globals';
import { xlsxOf } from '../formats/fixtures';
import type { Notice } from '../recording';
import { brief, read } from './read-abp.fixtures';

const SWEDISH = [
  'Patient;Alex Example',
  'Datum;Tid;Övre;Undre;Frekvens',
  ';;mmHg;mmHg;',
  '20 mars 2024;09:00;135;85;72',
];
const columns = { time: 'Tid', systolic: 'övre', diastolic: 'Undre' };

describe('a table whose columns are not recognised', () => {
  it('is refused with its headings, and nothing of its title', async () => {
    await expect(read(SWEDISH)).rejects.toMatchObject({
      headings: ['Datum', 'Tid', 'Övre', 'Undre', 'Frekvens'],
      message: expect.stringContaining('"Datum", "Tid", "Övre", "Undre" and "Frekvens"'),
    });
  });

  it.each([['Alex,Example'], ['Alex,Example,MRN 12345'], ['Alex,Example,17/05/1960']])(
    'does not quote the title %s where there are no headings',
    async (title) => {
      await expect(read([title, '09:00,135,85'])).rejects.toThrow(/^No blood pressure readings were found/);
    },
  );

  it('is read once they are named, with the others recognised as usual', async () => {
    const attempts = await read(SWEDISH, { columns: { ...columns, heartRate: 'Frekvens' } });
    expect(attempts).toEqual([{ at: '2024-03-20T09:00:00.000Z', systolic: 135, diastolic: 85, heartRate: 72 }]);
  });

  it('may be a workbook in any script, with both pressures in one column', async () => {
    const workbook = await xlsxOf([
      ['時刻', '血圧'],
      ['09:00', '135/85'],
    ]);
    await expect(read(workbook)).rejects.toMatchObject({ headings: ['時刻', '血圧'] });
    const named = { time: '時刻', systolic: '血圧', diastolic: '血圧' };
    expect(await brief(workbook, { columns: named })).toEqual(['03-20 09:00 135/85']);
  });

  it.each(['1710925200000', '1710925200'])('may be timed as %s, from the Unix epoch', async (time) => {
    const options = { columns: { time: 'when' }, timeZone: 'Australia/Sydney' };
    expect(await brief(['when,sys,dia', `${time},135,85`], options)).toEqual(['03-20 09:00 135/85']);
  });

  it('is refused with its headings when a name is not among them', async () => {
    await expect(read(SWEDISH, { columns: { ...columns, heartRate: 'Puls' } })).rejects.toMatchObject({
      headings: expect.arrayContaining(['Frekvens']),
      message: expect.stringContaining('no row with all the headings that were named'),
    });
  });

  it('may have two systolic columns, of which one is named', async () => {
    const lines = ['Time,Sys (aortic),Sys (arm),Dia', '09:00,120,135,85'];
    await expect(read(lines)).rejects.toMatchObject({ headings: ['Time', 'Sys (aortic)', 'Sys (arm)', 'Dia'] });
    expect(await brief(lines, { columns: { systolic: 'Sys (arm)' } })).toEqual(['03-20 09:00 135/85']);
  });

  it('gets a notice when what may be its heart rate is left unread', async () => {
    const notices: Notice[] = [];
    await read(['Time,Sys,Dia,MAP,Frekvens', '09:00,135,85,102,72'], { notices });
    expect(notices).toEqual([{ code: 'column-unread', text: expect.stringMatching(/: "Frekvens"\.$/) }]);
  });
});
