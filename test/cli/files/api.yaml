swagger: '2.0'
definitions:
  Status:
    type: object
    example: { id: a }
    properties:
      code: { type: string, enum: ['01', '02'] }
      text: { type: string, enum: [OK, Retry] }
      stay: { $ref: 'booking.schema.json' }
    x-constraints:
      association: [code, text]
  Person:
    type: object
    example: { id: a, age: 3 }
    properties:
      age: { type: integer }
      home: { $ref: 'https://example.com/address.json' }
    x-constraints:
      - expression: >-
          $.age > 1 &&
          $.agee < 99
      - type: valueEqualsTo
