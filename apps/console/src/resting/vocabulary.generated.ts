// Written by `npm run generate`.
export const ECG_STATEMENTS = [
  {
    "code": "426783006",
    "text": "Sinus rhythm"
  },
  {
    "code": "426177001",
    "text": "Sinus bradycardia"
  },
  {
    "code": "427084000",
    "text": "Sinus tachycardia"
  },
  {
    "code": "427393009",
    "text": "Sinus arrhythmia"
  },
  {
    "code": "164889003",
    "text": "Atrial fibrillation"
  },
  {
    "code": "164890007",
    "text": "Atrial flutter"
  },
  {
    "code": "426761007",
    "text": "Supraventricular tachycardia"
  },
  {
    "code": "10370003",
    "text": "Paced rhythm"
  },
  {
    "code": "270492004",
    "text": "First-degree AV block"
  },
  {
    "code": "195042002",
    "text": "Second-degree AV block"
  },
  {
    "code": "27885002",
    "text": "Complete AV block"
  },
  {
    "code": "59118001",
    "text": "Right bundle branch block"
  },
  {
    "code": "164909002",
    "text": "Left bundle branch block"
  },
  {
    "code": "698252002",
    "text": "Non-specific intraventricular conduction delay"
  },
  {
    "code": "195060002",
    "text": "Ventricular pre-excitation"
  },
  {
    "code": "39732003",
    "text": "Left axis deviation"
  },
  {
    "code": "47665007",
    "text": "Right axis deviation"
  },
  {
    "code": "111975006",
    "text": "Long QT interval"
  },
  {
    "code": "284470004",
    "text": "Premature atrial beats"
  },
  {
    "code": "17338001",
    "text": "Premature ventricular beats"
  },
  {
    "code": "164873001",
    "text": "Left ventricular hypertrophy"
  },
  {
    "code": "164917005",
    "text": "Abnormal Q waves"
  },
  {
    "code": "429622005",
    "text": "ST depression"
  },
  {
    "code": "164931005",
    "text": "ST elevation"
  },
  {
    "code": "164934002",
    "text": "T wave abnormality"
  },
  {
    "code": "251139008",
    "text": "Suspected arm-lead reversal"
  }
] as const;
export const ECG_NOT_ASSESSED = {
  "rhythm": "rhythm",
  "first-degree-block": "first-degree AV block",
  "bundle-branch-block": "bundle branch block",
  "axis": "axis deviation",
  "lead-placement": "arm-lead reversal",
  "st-t": "ST and T changes",
  "infarction": "infarction",
  "hypertrophy": "hypertrophy",
  "av-block": "second- and third-degree AV block",
  "ectopy": "ectopic beats",
  "pre-excitation": "pre-excitation",
  "long-qt": "long QT",
  "pacemaker-function": "pacemaker function"
} as const;
export const ECG_RANGES = {
  "heartRate": [
    10,
    350
  ],
  "prMs": [
    40,
    800
  ],
  "qrsMs": [
    40,
    400
  ],
  "qtMs": [
    120,
    1000
  ],
  "axisDegrees": [
    -180,
    180
  ]
} as const;
export const SUPPLIED_CAVEAT = "Not assessed, unless the supplied analysis says so: ST segment, AV block, QT interval, pacemaker function." as const;
