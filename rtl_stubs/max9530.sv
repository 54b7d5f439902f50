// The MAX9530 at its digital pins. docs/rtl.md explains the parameters, and docs/chips/max9530.md
// the pins.
module max9530 #(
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
    input  wire       RSTB,
    input  wire       DEVADDR0,
    input  wire       DEVADDR1,
    output wire       IRQB,
    output wire       REF27O,
    output wire       TPP1,
    output wire       TPP2,
    output wire       TPP3,
    output wire       TPP4,
    inout  wire       HREF,
    inout  wire       FREF,
    // Video
    output wire       PCLK27,
    output wire       PCLK27B,
    output wire       PCLK54,
    output wire       PCLK54B,
    output wire       PCLK108,
    output wire       PCLK108B,
    output wire [7:0] VOUT1,
    output wire [7:0] VOUT2,
    output wire [7:0] VOUT3,
    output wire [7:0] VOUT4,
    // Audio
    inout  wire       BCLKR,
    inout  wire       LRCLKR,
    output wire       SDOUT,
    output wire       SDOUTM,
    inout  wire       BCLKP,
    inout  wire       LRCLKP,
    input  wire       SDIN,
    output wire       MCLKR,
    inout  wire       SDIOAL,
    inout  wire       BCLKAL,
    inout  wire       LRCLKAL
);
  timeunit 1ps; timeprecision 1ps;

  typedef struct packed {
    logic SDA, IRQB, REF27O, TPP1, TPP2, TPP3, TPP4, HREF, FREF, PCLK27, PCLK27B, PCLK54;
    logic PCLK54B, PCLK108, PCLK108B;
    logic [7:0] VOUT1, VOUT2, VOUT3, VOUT4;
    logic BCLKR, LRCLKR, SDOUT, SDOUTM, BCLKP, LRCLKP, MCLKR, SDIOAL, BCLKAL, LRCLKAL;
  } outputs_t;

  outputs_t level, driven;

  vdsim_stub #(
      .PART("max9530"),
      .INPUTS({
        "SCL SDA RSTB DEVADDR0 DEVADDR1 HREF FREF BCLKR LRCLKR BCLKP LRCLKP SDIN SDIOAL ",
        "BCLKAL LRCLKAL"
      }),
      .OUTPUTS({
        "SDA IRQB REF27O TPP1 TPP2 TPP3 TPP4 HREF FREF PCLK27 PCLK27B PCLK54 PCLK54B PCLK108 ",
        "PCLK108B VOUT1:8 VOUT2:8 VOUT3:8 VOUT4:8 BCLKR LRCLKR SDOUT SDOUTM BCLKP LRCLKP ",
        "MCLKR SDIOAL BCLKAL LRCLKAL"
      }),
      .INPUT_BITS(15),
      .OUTPUT_BITS($bits(outputs_t)),
      .SCENARIO(SCENARIO),
      .CHIP(CHIP),
      .PINS(PINS),
      .OUT(OUT),
      .LATENCY_PS(LATENCY_PS),
      .SKEW_PS(SKEW_PS)
  ) core (
      .inputs({
        SCL, SDA, RSTB, DEVADDR0, DEVADDR1, HREF, FREF, BCLKR, LRCLKR, BCLKP, LRCLKP, SDIN,
        SDIOAL, BCLKAL, LRCLKAL
      }),
      .level,
      .driven
  );

  assign SDA = driven.SDA ? level.SDA : 1'bz;
  assign IRQB = driven.IRQB ? level.IRQB : 1'bz;
  assign REF27O = driven.REF27O ? level.REF27O : 1'bz;
  assign TPP1 = driven.TPP1 ? level.TPP1 : 1'bz;
  assign TPP2 = driven.TPP2 ? level.TPP2 : 1'bz;
  assign TPP3 = driven.TPP3 ? level.TPP3 : 1'bz;
  assign TPP4 = driven.TPP4 ? level.TPP4 : 1'bz;
  assign HREF = driven.HREF ? level.HREF : 1'bz;
  assign FREF = driven.FREF ? level.FREF : 1'bz;
  assign PCLK27 = driven.PCLK27 ? level.PCLK27 : 1'bz;
  assign PCLK27B = driven.PCLK27B ? level.PCLK27B : 1'bz;
  assign PCLK54 = driven.PCLK54 ? level.PCLK54 : 1'bz;
  assign PCLK54B = driven.PCLK54B ? level.PCLK54B : 1'bz;
  assign PCLK108 = driven.PCLK108 ? level.PCLK108 : 1'bz;
  assign PCLK108B = driven.PCLK108B ? level.PCLK108B : 1'bz;
  assign VOUT1 = &driven.VOUT1 ? level.VOUT1 : 8'bz;
  assign VOUT2 = &driven.VOUT2 ? level.VOUT2 : 8'bz;
  assign VOUT3 = &driven.VOUT3 ? level.VOUT3 : 8'bz;
  assign VOUT4 = &driven.VOUT4 ? level.VOUT4 : 8'bz;
  assign BCLKR = driven.BCLKR ? level.BCLKR : 1'bz;
  assign LRCLKR = driven.LRCLKR ? level.LRCLKR : 1'bz;
  assign SDOUT = driven.SDOUT ? level.SDOUT : 1'bz;
  assign SDOUTM = driven.SDOUTM ? level.SDOUTM : 1'bz;
  assign BCLKP = driven.BCLKP ? level.BCLKP : 1'bz;
  assign LRCLKP = driven.LRCLKP ? level.LRCLKP : 1'bz;
  assign MCLKR = driven.MCLKR ? level.MCLKR : 1'bz;
  assign SDIOAL = driven.SDIOAL ? level.SDIOAL : 1'bz;
  assign BCLKAL = driven.BCLKAL ? level.BCLKAL : 1'bz;
  assign LRCLKAL = driven.LRCLKAL ? level.LRCLKAL : 1'bz;
endmodule
