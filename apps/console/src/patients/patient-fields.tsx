import { Checkbox, Divider, Group, NativeSelect, NumberInput, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { type Lab, useSession } from '../session/session';
import { FieldRow } from '../ui/form';
import { choices, isWholeDate } from '../ui/format';
import { type PatientValues, SEXES } from './patient-values';

interface Props {
  form: UseFormReturnType<PatientValues>;
}

// A browser would otherwise remember one patient's details, and offer them for the next.
const fieldsOf =
  ({ form }: Props) =>
  (name: string): object => ({ autoComplete: 'off', ...form.getInputProps(name) });

export function IdentityFields(props: Props & { labId: string }): ReactNode {
  const calendar = useSession().calendar(props.labId);
  const { form } = props;
  const { dateOfBirth, hasOneName } = form.values;
  const field = fieldsOf(props);
  return (
    <>
      <FieldRow>
        {!hasOneName && (
          <TextInput label="First name" required data-autofocus maxLength={100} {...field('firstName')} />
        )}
        <TextInput label={hasOneName ? 'Name' : 'Last name'} required maxLength={100} {...field('lastName')} />
      </FieldRow>
      <FieldRow>
        <TextInput
          label="Date of birth"
          // The input has the browser's order of day and month, which may not be the lab's.
          description={isWholeDate(dateOfBirth) ? calendar.day(dateOfBirth) : undefined}
          inputWrapperOrder={['label', 'input', 'description', 'error']}
          type="date"
          required
          min="1890-01-01"
          max="2199-12-31"
          {...field('dateOfBirth')}
        />
        <NativeSelect
          label="Sex"
          required
          data={[{ value: '', label: '', disabled: true }, ...choices(SEXES)]}
          {...field('sex')}
        />
        <TextInput label="MRN" required maxLength={64} {...field('mrn')} />
      </FieldRow>
      <Group gap="lg">
        <Checkbox label="Has only one name" {...form.getInputProps('hasOneName', { type: 'checkbox' })} />
        <Checkbox
          label="The birth date is an estimate"
          {...form.getInputProps('dateOfBirthEstimated', { type: 'checkbox' })}
        />
      </Group>
    </>
  );
}

export function ContactFields(props: Props): ReactNode {
  const field = fieldsOf(props);
  return (
    <>
      <Divider label="Optional" labelPosition="left" />
      <FieldRow>
        <NumberInput label="Height, cm" hideControls allowNegative={false} {...field('heightCm')} />
        <NumberInput label="Weight, kg" hideControls allowNegative={false} {...field('weightKg')} />
        <TextInput label="Phone" type="tel" maxLength={40} {...field('phone')} />
        <TextInput label="Email" type="email" maxLength={254} {...field('email')} />
      </FieldRow>
      <FieldRow>
        <TextInput label="Address" maxLength={200} {...field('address.line1')} />
        <TextInput label="Second line" maxLength={200} {...field('address.line2')} />
      </FieldRow>
      <FieldRow>
        <TextInput label="City" maxLength={100} {...field('address.city')} />
        <TextInput label="State" maxLength={100} {...field('address.state')} />
        <TextInput label="Postcode" maxLength={20} {...field('address.postcode')} />
        <TextInput label="Country" maxLength={100} {...field('address.country')} />
      </FieldRow>
    </>
  );
}

/** What a lab's country asks of a patient, if anything. */
export function coverOf(lab: Lab | undefined): 'Medicare' | 'Insurance' | undefined {
  return lab?.country === 'AU' ? 'Medicare' : lab?.country === 'US' ? 'Insurance' : undefined;
}

export function CoverFields({ form, lab }: Props & { lab: Lab | undefined }): ReactNode {
  const field = fieldsOf({ form });
  const cover = coverOf(lab);
  const isInsured = Object.values(form.values.insurance).some((text) => text.trim() !== '');
  if (cover === 'Insurance')
    return (
      <FieldRow>
        <TextInput label="Insurer" required={isInsured} maxLength={200} {...field('insurance.insurer')} />
        <TextInput label="Member id" required={isInsured} maxLength={80} {...field('insurance.memberId')} />
        <TextInput label="Group" maxLength={80} {...field('insurance.group')} />
      </FieldRow>
    );
  if (!cover) return null;
  const disabled = form.values.medicare.noCard;
  return (
    <>
      <FieldRow>
        <TextInput
          label="Medicare number"
          inputMode="numeric"
          required={lab?.requireMedicare}
          disabled={disabled}
          maxLength={20}
          {...field('medicare.number')}
        />
        <NumberInput
          label="Reference number"
          hideControls
          min={1}
          max={9}
          allowDecimal={false}
          disabled={disabled}
          {...field('medicare.referenceNumber')}
        />
        <TextInput
          label="Valid to"
          type="month"
          placeholder="2028-03"
          disabled={disabled}
          {...field('medicare.expiry')}
        />
      </FieldRow>
      <TextInput label="Name on card" disabled={disabled} maxLength={200} {...field('medicare.nameOnCard')} />
      <Checkbox
        label="The patient has no Medicare card"
        {...form.getInputProps('medicare.noCard', { type: 'checkbox' })}
      />
    </>
  );
}
