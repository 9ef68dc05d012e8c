import { z } from 'zod';
import { Id, IdParams, Instant, line, Moment, pageOf, paging, paragraphs, route, several, UnitPath } from '../core';
import { ProcedureType, VIEW_PROCEDURE } from './kinds';
import { accessTo } from './lifecycle';
import { OrderReference, TestCode } from './order-reference';
import { Procedure } from './procedure';
import { ProcedureDetails } from './procedures';
import { ReportContent } from './report-content';

export const OrderStatus = z
  .enum(['open', 'enrolled', 'recorded', 'cancelled'])
  .meta({ id: 'OrderStatus', description: 'An order whose procedure is rejected or retracted is `open` again' });
export type OrderStatus = z.infer<typeof OrderStatus>;

const CLINICAL = { indications: true, reason: true, referringDoctor: true, orderingClinician: true } as const;
export const OrderDetails = Procedure.pick(CLINICAL);

export const PlacedOrder = OrderReference.extend({
  labId: Id,
  unitPath: UnitPath,
  type: ProcedureType,
  status: OrderStatus,
  patientId: Id,
  patient: ReportContent.shape.patient,
  procedureId: Id.nullable(),
  urgent: z.boolean(),
  scheduledAt: Instant.nullable(),
  ...OrderDetails.shape,
  createdAt: Instant,
  updatedAt: Instant,
}).meta({ id: 'Order' });
export type PlacedOrder = z.infer<typeof PlacedOrder>;

const OrderChanges = ProcedureDetails.pick(CLINICAL)
  .extend({
    type: ProcedureType.describe("Without it, the lab's table must have one of the `codes`"),
    codes: z.array(TestCode).max(10).describe('The test, in one coding or more'),
    urgent: z.boolean(),
    scheduledAt: Moment.nullable(),
  })
  .partial();

export const placeOrder = route('procedures.place-order', 'POST /orders', {
  summary: 'Order a study',
  access: accessTo('create'),
  callers: ['integrations'],
  body: OrderChanges.extend({
    patientId: Id,
    placerNumber: line(200).optional().describe("The ordering system's number. A lab takes each once"),
    placerAuthority: line(200).optional().describe('The system that gave that number'),
    accessionNumber: line(16)
      .regex(/^[ -[\]-~]+$/, 'DICOM needs ASCII with no backslash')
      .optional()
      .describe('What the cart writes in its file. Without it, one is made'),
  }),
  reply: PlacedOrder,
  status: 201,
});

export const searchOrders = route('procedures.search-orders', 'GET /orders', {
  summary: 'List orders, newest first',
  access: VIEW_PROCEDURE,
  query: z.strictObject({
    ...paging,
    labId: Id.optional(),
    patientId: Id.optional(),
    status: several(OrderStatus, 4).optional(),
    type: ProcedureType.optional(),
    placerNumber: line(200).optional(),
    accessionNumber: line(200).optional(),
    q: line(200).optional().describe("Parts of the patient's name or record number, or a whole order number"),
  }),
  reply: pageOf(PlacedOrder),
});

export const getOrder = route('procedures.get-order', 'GET /orders/{id}', {
  summary: 'Read an order',
  access: VIEW_PROCEDURE,
  params: IdParams,
  reply: PlacedOrder,
});

export const editOrder = route('procedures.edit-order', 'PATCH /orders/{id}', {
  summary: 'Change an open order',
  access: accessTo('create'),
  params: IdParams,
  body: OrderChanges,
  reply: PlacedOrder,
});

export const cancelOrder = route('procedures.cancel-order', 'POST /orders/{id}/cancel', {
  summary: 'Cancel an open order',
  description: 'For one that is enrolled, reject its procedure first.',
  access: accessTo('create'),
  params: IdParams,
  body: z.strictObject({ reason: paragraphs(1000).optional() }),
  reply: PlacedOrder,
});

export const enrolOrder = route('procedures.enrol-order', 'POST /orders/{id}/enrol', {
  summary: 'Enrol the patient of an open order',
  access: accessTo('create'),
  params: IdParams,
  body: ProcedureDetails.extend({ deviceId: Id.nullish().describe('Holter needs one') }),
  reply: Procedure,
  status: 201,
});

export const TestCodeTable = z
  .strictObject({
    codes: z
      .array(z.strictObject({ code: line(64), type: ProcedureType }))
      .max(500)
      .refine(
        (rows) => new Set(rows.map(({ code }) => code.toLowerCase())).size === rows.length,
        'Must list each code once',
      ),
  })
  .meta({ id: 'TestCodeTable' });
export type TestCodeTable = z.infer<typeof TestCodeTable>;

export const getTestCodes = route('procedures.get-test-codes', 'GET /labs/{id}/test-codes', {
  summary: 'Read which test codes mean which type of study',
  access: VIEW_PROCEDURE,
  effect: 'lookup',
  params: IdParams,
  reply: TestCodeTable,
});

export const setTestCodes = route('procedures.set-test-codes', 'PUT /labs/{id}/test-codes', {
  summary: "Replace a lab's test codes",
  description: 'LOINC 11524-6 is a resting ECG unless the table says otherwise.',
  access: 'create-edit-lab:businessunit',
  params: IdParams,
  body: TestCodeTable,
  reply: TestCodeTable,
});
