name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}{{vendor-domain}}
product-id: {{product-id}}
version: 1.0.0
copyright: {{acorn-copyright}}
description: Repeats the sound, more quietly each time.
categories: [delay]
formats: [studiosound]
# At most three, with whole values from 0 to 1023. Each needs a routine `text_ID` in the source.
parameters:
  - { id: delay, name: Delay, kind: integer, min: 1, max: 500, default: 250, unit: ms }
  - { id: level, name: Level, kind: integer, min: 0, max: 95, default: 50, unit: "%" }
  - { id: mode, name: Mode, kind: list, values: [Straight, Crossed] }
studiosound:
  source: src/effect.s
  date: {{acorn-date}}
  zip: true
  parameter-help:
    delay: The time from one repeat to the next.
    level: How loud each repeat is, beside the one before.
    mode: Crossed sends each repeat to the other side.
