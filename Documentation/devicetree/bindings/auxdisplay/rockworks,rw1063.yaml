# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/rockworks,rw1063.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: RockWorks RW1063 character LCD controller

maintainers:
  - The textlcd project <project@textlcd.invalid>

description:
  A controller with the instruction set of the Hitachi HD44780, whose die is
  bonded for one of three interfaces - parallel, I2C or 4-line SPI. The node is
  a child of the I2C or SPI bus, or a platform device for parallel GPIO lines.

properties:
  compatible:
    const: rockworks,rw1063

  reg:
    description: The I2C address, as pins SA1 and SA0 set it, or the chip select.
    maxItems: 1

  rs-gpios:
    description: RS, which has a pin of its own on all but the I2C interface.
    maxItems: 1

  spi-max-frequency:
    maximum: 1562500

required:
  - compatible

allOf:
  - $ref: hd44780-common.yaml#

  - if:
      not:
        required:
          - reg
    then:
      $ref: hd44780-parallel.yaml#

  - if:
      required:
        - spi-max-frequency
    then:
      $ref: /schemas/spi/spi-peripheral-props.yaml#
      required:
        - reg
        - rs-gpios

  - if:
      required:
        - reg
      not:
        required:
          - spi-max-frequency
    then:
      properties:
        reg:
          items:
            - minimum: 0x3c
              maximum: 0x3f
        rs-gpios: false

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "rockworks,rw1063";
            reg = <0x3c>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            font-rom = "a00";
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "rockworks,rw1063";
            reg = <0>;
            spi-max-frequency = <1000000>;
            rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
            display-width-chars = <20>;
            display-height-chars = <4>;
        };
    };
