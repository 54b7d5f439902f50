// The PI7VD9004ABH at its digital pins. docs/rtl.md explains the parameters, and
// docs/chips/pi7vd9004abh.md the pins.
module pi7vd9004abh #(
    parameter string SCENARIO = "",
    parameter string CHIP = "",
    parameter string PINS = "",
    parameter string OUT = "",
    parameter longint LATENCY_PS = 1_000_000,
    parameter longint SKEW_PS = 100
) (
    // I2C
    input  wire       SCL,
    inout  wire       SDA,
    // Control
    input  wire       RESET_L,
    input  wire       SA0,
    input  wire       SA1,
    output wire       INT,
    output wire       GPIO_0,
    output wire       GPIO_1,
    output wire       GPIO_2,
    output wire       GPIO_3,
    // Video
    output wire       PIXCLK_PO,
    output wire       PIXCLK_NO,
    output wire [7:0] PIXOUT_0,
    output wire [7:0] PIXOUT_1,
    output wire [7:0] PIXOUT_2,
    output wire [7:0] PIXOUT_3,
    // Audio
    inout  wire       SCLK_R,
    inout  wire       LRCK_R,
    output wire       SDOUT_R,
    output wire       SDOUT_M,
    inout  wire       SCLK_P,
    inout  wire       LRCK_P,
    input  wire       SDIN_P,
    input  wire       SD_LINKI,
    output wire       SD_LINKO
);
  timeunit 1ps; timeprecision 1ps;

  typedef struct packed {
    logic SDA, INT, GPIO_0, GPIO_1, GPIO_2, GPIO_3, PIXCLK_PO, PIXCLK_NO;
    logic [7:0] PIXOUT_0, PIXOUT_1, PIXOUT_2, PIXOUT_3;
    logic SCLK_R, LRCK_R, SDOUT_R, SDOUT_M, SCLK_P, LRCK_P, SD_LINKO;
  } outputs_t;

  outputs_t level, driven;

  vdsim_stub #(
      .PART("pi7vd9004abh"),
      .INPUTS("SCL SDA RESET_L SA0 SA1 SCLK_R LRCK_R SCLK_P LRCK_P SDIN_P SD_LINKI"),
      .OUTPUTS({
        "SDA INT GPIO_0 GPIO_1 GPIO_2 GPIO_3 PIXCLK_PO PIXCLK_NO PIXOUT_0:8 PIXOUT_1:8 ",
        "PIXOUT_2:8 PIXOUT_3:8 SCLK_R LRCK_R SDOUT_R SDOUT_M SCLK_P LRCK_P SD_LINKO"
      }),
      .INPUT_BITS(11),
      .OUTPUT_BITS($bits(outputs_t)),
      .SCENARIO(SCENARIO),
      .CHIP(CHIP),
      .PINS(PINS),
      .OUT(OUT),
      .LATENCY_PS(LATENCY_PS),
      .SKEW_PS(SKEW_PS)
  ) core (
      .inputs({SCL, SDA, RESET_L, SA0, SA1, SCLK_R, LRCK_R, SCLK_P, LRCK_P, SDIN_P, SD_LINKI}),
      .level,
      .driven
  );

  assign SDA = driven.SDA ? level.SDA : 1'bz;
  assign INT = driven.INT ? level.INT : 1'bz;
  assign GPIO_0 = driven.GPIO_0 ? level.GPIO_0 : 1'bz;
  assign GPIO_1 = driven.GPIO_1 ? level.GPIO_1 : 1'bz;
  assign GPIO_2 = driven.GPIO_2 ? level.GPIO_2 : 1'bz;
  assign GPIO_3 = driven.GPIO_3 ? level.GPIO_3 : 1'bz;
  assign PIXCLK_PO = driven.PIXCLK_PO ? level.PIXCLK_PO : 1'bz;
  assign PIXCLK_NO = driven.PIXCLK_NO ? level.PIXCLK_NO : 1'bz;
  assign PIXOUT_0 = &driven.PIXOUT_0 ? level.PIXOUT_0 : 8'bz;
  assign PIXOUT_1 = &driven.PIXOUT_1 ? level.PIXOUT_1 : 8'bz;
  assign PIXOUT_2 = &driven.PIXOUT_2 ? level.PIXOUT_2 : 8'bz;
  assign PIXOUT_3 = &driven.PIXOUT_3 ? level.PIXOUT_3 : 8'bz;
  assign SCLK_R = driven.SCLK_R ? level.SCLK_R : 1'bz;
  assign LRCK_R = driven.LRCK_R ? level.LRCK_R : 1'bz;
  assign SDOUT_R = driven.SDOUT_R ? level.SDOUT_R : 1'bz;
  assign SDOUT_M = driven.SDOUT_M ? level.SDOUT_M : 1'bz;
  assign SCLK_P = driven.SCLK_P ? level.SCLK_P : 1'bz;
  assign LRCK_P = driven.LRCK_P ? level.LRCK_P : 1'bz;
  assign SD_LINKO = driven.SD_LINKO ? level.SD_LINKO : 1'bz;
endmodule
