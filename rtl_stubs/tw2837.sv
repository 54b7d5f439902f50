// The TW2837 at its digital pins. docs/rtl.md explains the parameters, and docs/chips/tw2837.md
// the pins.
module tw2837 #(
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
    input  wire       HCSB0,
    input  wire       HDAT1,
    input  wire       HDAT2,
    input  wire       HDAT3,
    input  wire       HDAT4,
    input  wire       HDAT5,
    input  wire       HDAT6,
    input  wire       VLINKI,
    output wire       IRQ,
    // Display and record outputs
    output wire       CLKVDOX,
    output wire       CLKVDOY,
    output wire [7:0] VDOX,
    output wire [7:0] VDOY,
    inout  wire       HSENC,
    inout  wire       VSENC,
    inout  wire       FLDENC,
    // Multi-purpose pins
    output wire       CLKMPP1,
    output wire       CLKMPP2,
    inout  wire [7:0] MPP1,
    inout  wire [7:0] MPP2,
    inout  wire [7:0] DLINKI,
    // Audio
    inout  wire       ACLKR,
    inout  wire       ASYNR,
    output wire       ADATR,
    output wire       ADATM,
    inout  wire       ACLKP,
    inout  wire       ASYNP,
    input  wire       ADATP,
    input  wire       ALINKI,
    output wire       ALINKO
);
  timeunit 1ps; timeprecision 1ps;

  typedef struct packed {
    logic SDA, IRQ, CLKVDOX, CLKVDOY;
    logic [7:0] VDOX, VDOY;
    logic HSENC, VSENC, FLDENC, CLKMPP1, CLKMPP2;
    logic [7:0] MPP1, MPP2, DLINKI;
    logic ACLKR, ASYNR, ADATR, ADATM, ACLKP, ASYNP, ALINKO;
  } outputs_t;

  outputs_t level, driven;

  vdsim_stub #(
      .PART("tw2837"),
      .INPUTS({
        "SCL SDA RSTB HCSB0 HDAT1 HDAT2 HDAT3 HDAT4 HDAT5 HDAT6 VLINKI HSENC VSENC FLDENC ",
        "MPP1_7 MPP1_6 MPP1_5 MPP1_4 MPP1_3 MPP1_2 MPP1_1 MPP1_0 MPP2_7 MPP2_6 MPP2_5 MPP2_4 ",
        "MPP2_3 MPP2_2 MPP2_1 MPP2_0 DLINKI7 DLINKI6 DLINKI5 DLINKI4 DLINKI3 DLINKI2 DLINKI1 ",
        "DLINKI0 ACLKR ASYNR ACLKP ASYNP ADATP ALINKI"
      }),
      .OUTPUTS({
        "SDA IRQ CLKVDOX CLKVDOY VDOX:8 VDOY:8 HSENC VSENC FLDENC CLKMPP1 CLKMPP2 MPP1_7 ",
        "MPP1_6 MPP1_5 MPP1_4 MPP1_3 MPP1_2 MPP1_1 MPP1_0 MPP2_7 MPP2_6 MPP2_5 MPP2_4 MPP2_3 ",
        "MPP2_2 MPP2_1 MPP2_0 DLINKI7 DLINKI6 DLINKI5 DLINKI4 DLINKI3 DLINKI2 DLINKI1 DLINKI0 ",
        "ACLKR ASYNR ADATR ADATM ACLKP ASYNP ALINKO"
      }),
      .INPUT_BITS(44),
      .OUTPUT_BITS($bits(outputs_t)),
      .SCENARIO(SCENARIO),
      .CHIP(CHIP),
      .PINS(PINS),
      .OUT(OUT),
      .LATENCY_PS(LATENCY_PS),
      .SKEW_PS(SKEW_PS)
  ) core (
      .inputs({
        SCL, SDA, RSTB, HCSB0, HDAT1, HDAT2, HDAT3, HDAT4, HDAT5, HDAT6, VLINKI, HSENC, VSENC,
        FLDENC, MPP1, MPP2, DLINKI, ACLKR, ASYNR, ACLKP, ASYNP, ADATP, ALINKI
      }),
      .level,
      .driven
  );

  assign SDA = driven.SDA ? level.SDA : 1'bz;
  assign IRQ = driven.IRQ ? level.IRQ : 1'bz;
  assign CLKVDOX = driven.CLKVDOX ? level.CLKVDOX : 1'bz;
  assign CLKVDOY = driven.CLKVDOY ? level.CLKVDOY : 1'bz;
  assign VDOX = &driven.VDOX ? level.VDOX : 8'bz;
  assign VDOY = &driven.VDOY ? level.VDOY : 8'bz;
  assign HSENC = driven.HSENC ? level.HSENC : 1'bz;
  assign VSENC = driven.VSENC ? level.VSENC : 1'bz;
  assign FLDENC = driven.FLDENC ? level.FLDENC : 1'bz;
  assign CLKMPP1 = driven.CLKMPP1 ? level.CLKMPP1 : 1'bz;
  assign CLKMPP2 = driven.CLKMPP2 ? level.CLKMPP2 : 1'bz;
  assign ACLKR = driven.ACLKR ? level.ACLKR : 1'bz;
  assign ASYNR = driven.ASYNR ? level.ASYNR : 1'bz;
  assign ADATR = driven.ADATR ? level.ADATR : 1'bz;
  assign ADATM = driven.ADATM ? level.ADATM : 1'bz;
  assign ACLKP = driven.ACLKP ? level.ACLKP : 1'bz;
  assign ASYNP = driven.ASYNP ? level.ASYNP : 1'bz;
  assign ALINKO = driven.ALINKO ? level.ALINKO : 1'bz;
  for (genvar i = 0; i < 8; i++) begin : gen_pins
    assign MPP1[i] = driven.MPP1[i] ? level.MPP1[i] : 1'bz;
    assign MPP2[i] = driven.MPP2[i] ? level.MPP2[i] : 1'bz;
    assign DLINKI[i] = driven.DLINKI[i] ? level.DLINKI[i] : 1'bz;
  end
endmodule
