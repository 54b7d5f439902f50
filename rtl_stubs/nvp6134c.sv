// The NVP6134C at its digital pins. docs/rtl.md explains the parameters, and
// docs/chips/nvp6134c.md the pins.
module nvp6134c #(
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
    input  wire       SA0,
    input  wire       SA1,
    output wire       IRQ,
    output wire       MPP1,
    output wire       MPP2,
    output wire       MPP3,
    output wire       MPP4,
    // Video
    output wire       VCLK1,
    output wire       VCLK2,
    output wire [7:0] VDO1,
    output wire [7:0] VDO2,
    // Audio
    inout  wire       ACLK_REC,
    inout  wire       ASYNC_REC,
    output wire       ADATA_REC,
    output wire       ADATA_SP,
    inout  wire       ACLK_PB,
    inout  wire       ASYNC_PB,
    input  wire       ADATA_PB,
    input  wire       ADATA_CASI,
    output wire       ADATA_CASO
);
  timeunit 1ps; timeprecision 1ps;

  typedef struct packed {
    logic SDA, IRQ, MPP1, MPP2, MPP3, MPP4, VCLK1, VCLK2;
    logic [7:0] VDO1, VDO2;
    logic ACLK_REC, ASYNC_REC, ADATA_REC, ADATA_SP, ACLK_PB, ASYNC_PB, ADATA_CASO;
  } outputs_t;

  outputs_t level, driven;

  vdsim_stub #(
      .PART("nvp6134c"),
      .INPUTS("SCL SDA RSTB SA0 SA1 ACLK_REC ASYNC_REC ACLK_PB ASYNC_PB ADATA_PB ADATA_CASI"),
      .OUTPUTS({
        "SDA IRQ MPP1 MPP2 MPP3 MPP4 VCLK1 VCLK2 VDO1:8 VDO2:8 ACLK_REC ASYNC_REC ADATA_REC ",
        "ADATA_SP ACLK_PB ASYNC_PB ADATA_CASO"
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
      .inputs({SCL, SDA, RSTB, SA0, SA1, ACLK_REC, ASYNC_REC, ACLK_PB, ASYNC_PB, ADATA_PB, ADATA_CASI}),
      .level,
      .driven
  );

  assign SDA = driven.SDA ? level.SDA : 1'bz;
  assign IRQ = driven.IRQ ? level.IRQ : 1'bz;
  assign MPP1 = driven.MPP1 ? level.MPP1 : 1'bz;
  assign MPP2 = driven.MPP2 ? level.MPP2 : 1'bz;
  assign MPP3 = driven.MPP3 ? level.MPP3 : 1'bz;
  assign MPP4 = driven.MPP4 ? level.MPP4 : 1'bz;
  assign VCLK1 = driven.VCLK1 ? level.VCLK1 : 1'bz;
  assign VCLK2 = driven.VCLK2 ? level.VCLK2 : 1'bz;
  assign VDO1 = &driven.VDO1 ? level.VDO1 : 8'bz;
  assign VDO2 = &driven.VDO2 ? level.VDO2 : 8'bz;
  assign ACLK_REC = driven.ACLK_REC ? level.ACLK_REC : 1'bz;
  assign ASYNC_REC = driven.ASYNC_REC ? level.ASYNC_REC : 1'bz;
  assign ADATA_REC = driven.ADATA_REC ? level.ADATA_REC : 1'bz;
  assign ADATA_SP = driven.ADATA_SP ? level.ADATA_SP : 1'bz;
  assign ACLK_PB = driven.ACLK_PB ? level.ACLK_PB : 1'bz;
  assign ASYNC_PB = driven.ASYNC_PB ? level.ASYNC_PB : 1'bz;
  assign ADATA_CASO = driven.ADATA_CASO ? level.ADATA_CASO : 1'bz;
endmodule
