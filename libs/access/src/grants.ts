// Who holds what by default. The columns are the roles, in the order of roles.ts: Billing Entity, Organisation,
// Facility and Lab Admin, Doctor, Cardiac Tech, Collection Staff, Reviewer, Viewer and Web Upload.
// A row with no mark belongs to the Superuser alone.

/** The published role model. Its names and grants are fixed. */
// prettier-ignore
export const PUBLISHED_GRANTS = {
  //                                             BE Or Fa La Dr CT CS Re Vi WU
  'create-edit-facility:businessunit':          'x  x  .  .  .  .  .  .  .  .',
  'create-edit-lab:businessunit':               'x  x  x  .  .  .  .  .  .  .',
  'create-edit-organisation:businessunit':      'x  .  .  .  .  .  .  .  .  .',
  'view-billing-entity:businessunit':           'x  x  x  x  .  .  .  .  .  .',
  'view-facility:businessunit':                 'x  x  x  x  .  .  .  .  .  .',
  'view-lab:businessunit':                      'x  x  x  x  .  .  .  .  .  .',
  'view-organisation:businessunit':             'x  x  x  x  .  .  .  .  .  .',
  'create-edit-devices:businessunit':           'x  x  x  x  .  x  .  .  .  .',
  'view-devices:businessunit':                  'x  x  x  x  .  x  .  .  .  .',

  //                                             BE Or Fa La Dr CT CS Re Vi WU
  'assign-fac-level-admin-role:user':           'x  x  .  .  .  .  .  .  .  .',
  'assign-lab-access:user':                     'x  x  x  x  .  .  .  .  .  .',
  'assign-lab-level-admin-role:user':           'x  x  x  .  .  .  .  .  .  .',
  'assign-non-admin-role:user':                 'x  x  x  x  .  .  .  .  .  .',
  'assign-org-level-admin-role:user':           'x  .  .  .  .  .  .  .  .  .',
  'assign-permission:user':                     'x  x  x  x  .  .  .  .  .  .',
  'create:user':                                'x  x  x  x  .  .  .  .  .  .',
  'delete:user':                                'x  x  x  x  .  .  .  .  .  .',
  'edit:user':                                  'x  x  x  x  .  .  .  .  .  .',
  'view:user':                                  'x  x  x  x  .  .  .  .  .  .',

  //                                             BE Or Fa La Dr CT CS Re Vi WU
  'create:patient':                             'x  x  x  x  x  x  x  x  .  x',
  'edit:patient':                               'x  x  x  x  x  x  x  x  .  x',
  'reject:patient':                             'x  x  x  x  x  x  x  x  .  x',
  'view:patient':                               'x  x  x  x  x  x  x  x  x  x',

  //                                             BE Or Fa La Dr CT CS Re Vi WU
  'acknowledge:procedure':                      'x  x  x  x  x  x  x  x  .  x',
  'bulk-reject:procedure':                      'x  x  x  x  x  x  .  .  .  .',
  'bulk-send-holter:procedure':                 'x  x  x  x  x  x  x  x  .  x',
  'cancel-repeat:procedure':                    'x  x  x  x  x  x  x  x  .  x',
  'delete-supporting-documents:procedure':      'x  x  x  x  x  x  x  x  .  x',
  'download-raw-data-holter:procedure':         'x  x  x  x  x  x  x  x  .  x',
  'download-report:procedure':                  'x  x  x  x  x  x  x  x  .  x',
  'download-supporting-document:procedure':     'x  x  x  x  x  x  x  x  .  x',
  'edit:procedure':                             'x  x  x  x  x  x  x  x  .  x',
  'enrol-on-device-holter:procedure':           'x  x  x  x  x  x  x  x  .  x',
  'get-data-holter:procedure':                  'x  x  x  x  x  x  x  x  .  x',
  'mark-as-urgent:procedure':                   'x  x  x  x  x  x  x  x  .  x',
  'reject:procedure':                           'x  x  x  x  x  x  .  .  .  .',
  'repeat:procedure':                           'x  x  x  x  x  x  x  x  .  x',
  'resend-holter:procedure':                    'x  x  x  x  x  x  x  x  .  x',
  'revise:procedure':                           '.  .  .  .  x  x  .  .  .  .',
  'send-for-analysis-holter:procedure':         'x  x  x  x  x  x  x  x  .  x',
  'unreject:procedure':                         'x  x  x  x  x  x  x  x  .  x',
  'upload-supporting-document:procedure':       'x  x  x  x  x  x  x  x  .  x',
  'view-holter:procedure':                      'x  x  x  x  x  x  x  x  x  x',
  'view-ecg:procedure':                         'x  x  x  x  x  x  x  x  x  x',
  'view-abp:procedure':                         'x  x  x  x  x  x  x  x  x  x',

  //                                             BE Or Fa La Dr CT CS Re Vi WU
  'confirm-abp:reportpage':                     '.  .  .  .  x  .  .  .  .  .',
  'confirm-ecg:reportpage':                     '.  .  .  .  x  .  .  .  .  .',
  'confirm-holter:reportpage':                  '.  .  .  .  x  .  .  .  .  .',
  'confirm-on-behalf:reportpage':               '.  .  .  .  .  .  .  .  .  .',
  'mark-as-urgent:reportpage':                  '.  .  .  .  .  x  x  x  .  x',
  'mark-as-immediate-attention:reportpage':     '.  .  .  .  x  x  .  .  .  .',
  'request-review:reportpage':                  '.  .  .  .  x  x  .  .  .  .',
  'review-completed:reportpage':                '.  .  .  .  x  x  .  x  .  .',
  'view-reporting-holter:reportpage':           'x  x  x  x  x  x  x  x  x  x',
  'view-reporting-ecg:reportpage':              'x  x  x  x  x  x  x  x  x  x',
  'view-reporting-abp:reportpage':              'x  x  x  x  x  x  x  x  x  x',
} as const;

/** Our own permissions, for actions that the published model leaves unnamed. */
// prettier-ignore
export const EXTENSION_GRANTS = {
  //                                             BE Or Fa La Dr CT CS Re Vi WU
  'create-edit-billing-entity:businessunit':    '.  .  .  .  .  .  .  .  .  .',
  'create-edit-processing-centre:businessunit': '.  .  .  .  .  .  .  .  .  .',
  'assign-billing-level-admin-role:user':       '.  .  .  .  .  .  .  .  .  .',
  'merge:patient':                              'x  x  x  x  x  .  .  .  .  .',
  'export:patient':                             'x  x  x  x  .  .  .  .  .  .',
  'create:procedure':                           'x  x  x  x  x  x  x  x  .  x',
  'submit-analysis:procedure':                  '.  .  .  .  x  x  .  .  .  .',
  'edit-conclusion:reportpage':                 '.  .  .  .  x  x  .  x  .  .',
  'manage-security:businessunit':               'x  .  .  .  .  .  .  .  .  .',
  'view:audit':                                 'x  x  x  x  .  .  .  .  .  .',
  'manage:integration':                         'x  x  .  .  .  .  .  .  .  .',
} as const;

export type Permission = keyof typeof PUBLISHED_GRANTS | keyof typeof EXTENSION_GRANTS;
