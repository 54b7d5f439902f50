// The DM5900 at its digital pins. docs/rtl.md explains the parameters, and docs/chips/dm5900.md
// the pins.
module dm5900 #(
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
    input  wire       PDN,
    input  wire       SIAD,
    output wire       INTREQ,
    inout  wire       MPOUT,
    // Video
    output wire       CLKX2,
    output wire       HSYNC,
    output wire       VSYNC,
    output wire [7:0] VD
);
  timeunit 1ps; timeprecision 1ps;

  typedef struct packed {
    logic SDA, INTREQ, MPOUT, CLKX2, HSYNC, VSYNC;
    logic [7:0] VD;
  } outputs_t;

  outputs_t level, driven;

  vdsim_stub #(
      .PART("dm5900"),
      .INPUTS("SCL SDA RSTB PDN SIAD MPOUT"),
      .OUTPUTS("SDA INTREQ MPOUT CLKX2 HSYNC VSYNC VD:8"),
      .INPUT_BITS(6),
      .OUTPUT_BITS($bits(outputs_t)),
      .SCENARIO(SCENARIO),
      .CHIP(CHIP),
      .PINS(PINS),
      .OUT(OUT),
      .LATENCY_PS(LATENCY_PS),
      .SKEW_PS(SKEW_PS)
  ) core (
      .inputs({SCL, SDA, RSTB, PDN, SIAD, MPOUT}),
      .level,
      .driven
  );

  assign SDA = driven.SDA ? level.SDA : 1'bz;
  assign INTREQ = driven.INTREQ ? level.INTREQ : 1'bz;
  assign MPOUT = driven.MPOUT ? level.MPOUT : 1'bz;
  assign CLKX2 = driven.CLKX2 ? level.CLKX2 : 1'bz;
  assign HSYNC = driven.HSYNC ? level.HSYNC : 1'bz;
  assign VSYNC = driven.VSYNC ? level.VSYNC : 1'bz;
  assign VD = &driven.VD ? level.VD : 8'bz;
endmodule
