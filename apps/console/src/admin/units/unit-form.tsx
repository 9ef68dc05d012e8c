import type { Body, Schemas } from '@beatbox/client';
import type { UnitLevel } from '@beatbox/access';
import { Checkbox, NativeSelect, NumberInput, Select, TagsInput, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useAll } from '../../api/queries';
import { changed, DialogForm, FieldRow, orNull } from '../../ui/form';
import { choices, keysOf, named } from '../../ui/format';
import { COLLECTIONS } from './levels';
import { PhraseFields } from './phrase-fields';
import { TriageFields, USUAL_THRESHOLDS } from './triage-fields';

/** A unit of any level, with the settings that its level has. */
export type UnitDetails = Schemas['Unit'] & Partial<Schemas['Lab'] & Schemas['BillingEntity']>;

export const THRESHOLDS = { european: 'European', us: 'US' };

const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
export const countryName = (code: string): string => regions.of(code) ?? code;

/** The browser can name a code but not list them, so all are tried. It also names former countries and groups of them. */
function countries(): { value: string; label: string }[] {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const isCountry = (code: string): boolean =>
    !!regions.of(code) && new Intl.Locale(`und-${code}`).region === code && !/^(E[UZ]|QO|UN|X[AB]|ZZ)$/.test(code);
  return choices(codes.filter(isCountry), countryName).sort((a, b) => a.label.localeCompare(b.label));
}
const COUNTRIES = countries();

interface Props {
  level: UnitLevel;
  /** To edit. */
  unit?: UnitDetails;
  /** Of a new one. */
  parent?: UnitDetails;
  after?: (unit: UnitDetails) => void;
}

export function UnitForm({ level, unit, parent, after }: Props): ReactNode {
  const initialValues = {
    name: unit?.name ?? '',
    country: (unit ?? parent)?.country ?? '',
    requireTotp: unit?.requireTotp ?? false,
    timeZone: unit?.timeZone ?? '',
    address: unit?.address ?? '',
    phone: unit?.phone ?? '',
    processingCentreId: unit?.processingCentreId ?? null,
    abpThresholds: unit?.abpThresholds ?? 'european',
    rateLimits: unit?.rateLimits ?? { low: 40, high: 150 },
    triageThresholds: unit?.triageThresholds ?? USUAL_THRESHOLDS,
    closed: unit?.closed ?? false,
    requireMedicare: unit?.requireMedicare ?? false,
    requireReview: unit?.requireReview ?? false,
    freshLoginMinutes: (unit?.freshLoginMinutes ?? '') as number | '',
    conclusionPhrases: unit?.conclusionPhrases ?? [],
    contactEmails: unit?.contactEmails ?? [],
  };
  const form = useForm({ initialValues });
  const field = form.getInputProps;
  const centres = useAll(
    '/available-centres',
    { query: { unitId: (unit ?? parent)?.id ?? '', limit: 200 } },
    { enabled: level === 'lab' },
  );

  function submit(): Promise<UnitDetails> {
    // The four levels share their routes' shape, and each form offers only the fields of its own level.
    const collection = COLLECTIONS[level] as '/labs';
    const sent = (values: typeof initialValues): Body<'patch', '/labs/{id}'> => ({
      ...values,
      address: orNull(values.address),
      phone: orNull(values.phone),
      freshLoginMinutes: values.freshLoginMinutes || null,
    });
    const body = changed(sent(initialValues), sent(form.values));
    if (unit) return api.patch(`${collection}/{id}`, { path: { id: unit.id }, body });
    return api.post(collection, {
      body: { ...body, country: form.values.country, parentId: parent?.id } as Body<'post', '/labs'>,
    });
  }

  const zones = [...new Set([...Intl.supportedValuesOf('timeZone'), initialValues.timeZone || 'UTC'])];
  return (
    <DialogForm
      form={form}
      submit={submit}
      after={after}
      label={unit ? 'Save' : 'Add'}
      done={unit ? 'Unit saved' : 'Unit added'}
    >
      <TextInput label="Name" required data-autofocus maxLength={120} {...field('name')} />
      <FieldRow>
        <Select
          label="Country"
          required
          searchable
          allowDeselect={false}
          limit={300}
          data={COUNTRIES}
          {...field('country')}
        />
        {level === 'lab' && (
          <Select label="Time zone" required searchable allowDeselect={false} data={zones} {...field('timeZone')} />
        )}
      </FieldRow>
      {level === 'billing-entity' && (
        <Checkbox label="Everyone must use two-step sign-in" {...field('requireTotp', { type: 'checkbox' })} />
      )}
      {level === 'lab' && (
        <>
          <FieldRow>
            <TextInput label="Address" description="Printed on reports" maxLength={200} {...field('address')} />
            <TextInput label="Phone" description="Printed on reports" type="tel" maxLength={40} {...field('phone')} />
          </FieldRow>
          <FieldRow>
            <Select
              label="Processing centre"
              placeholder="Built in"
              clearable
              data={named(centres.data)}
              {...field('processingCentreId')}
            />
            <NativeSelect
              label="ABP thresholds"
              data={choices(keysOf(THRESHOLDS), (set) => THRESHOLDS[set])}
              {...field('abpThresholds')}
            />
          </FieldRow>
          <FieldRow>
            <NumberInput
              label="Raise a Holter slower than"
              suffix=" bpm"
              required
              hideControls
              min={20}
              max={60}
              allowDecimal={false}
              {...field('rateLimits.low')}
            />
            <NumberInput
              label="Or faster than"
              suffix=" bpm"
              required
              hideControls
              min={100}
              max={250}
              allowDecimal={false}
              {...field('rateLimits.high')}
            />
          </FieldRow>
          <TriageFields field={field} />
          <TagsInput
            label="Contact emails"
            description="Told of immediate attention, critical findings and repeat requests"
            maxTags={20}
            splitChars={[',', ' ']}
            {...field('contactEmails')}
          />
          <PhraseFields
            phrases={form.values.conclusionPhrases}
            onChange={(phrases) => form.setFieldValue('conclusionPhrases', phrases)}
          />
          <NumberInput
            label="Fresh login before signing"
            description="A doctor who last gave their credentials longer ago than this is asked for them again"
            placeholder="Not asked for"
            suffix=" min"
            hideControls
            min={1}
            max={720}
            allowDecimal={false}
            {...field('freshLoginMinutes')}
          />
          <Checkbox
            label="Require a technician's review before signing"
            {...field('requireReview', { type: 'checkbox' })}
          />
          {form.values.country === 'AU' && (
            <Checkbox label="Require Medicare details" {...field('requireMedicare', { type: 'checkbox' })} />
          )}
          {unit && (
            <Checkbox
              label="Closed"
              description="It takes no enrolments. Its records stay readable, and open studies can be finished."
              {...field('closed', { type: 'checkbox' })}
            />
          )}
        </>
      )}
    </DialogForm>
  );
}
