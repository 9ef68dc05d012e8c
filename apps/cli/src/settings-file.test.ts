import { describe, expect, it } from '@jest/globals';
import { parseSettings } from './settings-file';

describe('a settings file', () => {
  it('gives each value as it is written', () => {
    const text = '\uFEFF# Ours\r\nURL=postgres://a:$b@c/d?e=f&g=h#i\r\n\r\n  EMPTY=\nFROM=BeatBox <a@b.test>';
    expect(parseSettings(text, 'a.env')).toEqual({
      URL: 'postgres://a:$b@c/d?e=f&g=h#i',
      EMPTY: '',
      FROM: 'BeatBox <a@b.test>',
    });
  });

  it.each([
    ['A=1\nexport B=secret', 'Line 2 of a.env is not NAME=value.'],
    ["A='secret'", 'A is quoted in a.env. Remove the quotes, which kubectl would take as part of it.'],
  ])('is refused without showing a value: %j', (text, message) => {
    expect(() => parseSettings(text, 'a.env')).toThrow(new Error(message));
  });
});
