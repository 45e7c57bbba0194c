# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hd44780-parallel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCDs of the HD44780 family, on parallel GPIO lines

maintainers:
  - The textlcd project <project@textlcd.invalid>

select: false

properties:
  data-gpios:
    description: Either DB4 to DB7, or DB0 to DB7, lowest first.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E of the only controller, or of that for the upper rows.
      - description: E of the controller for the lower rows of a 40x4 panel.

  rs-gpios:
    description: RS, which tells data from instructions.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied to ground.
    maxItems: 1

  busy-flag:
    description:
      The panel may be read. It then drives the data lines at its own supply
      voltage, which they must tolerate.
    type: boolean

required:
  - data-gpios
  - enable-gpios
  - rs-gpios

dependencies:
  busy-flag: [rw-gpios]

if:
  properties:
    display-height-chars:
      minimum: 3
    display-width-chars:
      minimum: 21
then:
  properties:
    enable-gpios:
      minItems: 2

additionalProperties: true
