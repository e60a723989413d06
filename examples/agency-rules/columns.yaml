# An imaginary highway agency's pack. Every figure in this folder is illustrative.
columns:
  barrier:
    type: flag
    label: the mat is in a standard traffic barrier
    ask: Is the mat in one of the agency's standard traffic barriers?
    headings: [Traffic barrier]
    default: false
